// A kernel that takes nodes first in, first out, and a detector in which rank 0 asks every rank for
// its counts.
#include <deque>
#include <parpath/extension.hpp>

namespace {

using namespace parpath::extension;

class FirstInFirstOut : public Kernel {
 public:
  explicit FirstInFirstOut(Search& search) : search_(search) {}

  void on_lowered(Node node, double /*cost*/) override {
    waiting_.push_back(node);
    search_.charge(1);
  }

  void run() override {
    do {
      while (!waiting_.empty()) {
        const Node node = waiting_.front();
        waiting_.pop_front();
        search_.process(node);
        search_.flush();
        search_.poll();
      }
    } while (search_.idle());
  }

 private:
  Search& search_;
  std::deque<Node> waiting_;
};

class Census : public Detector {
 public:
  explicit Census(Messenger& ranks) : ranks_(ranks) {}

  void on_work_sent(int /*to*/) override { ++own_.sent; }
  void on_work_received(int /*from*/) override { ++own_.received; }

  void on_message(const Message& message) override {
    if (ranks_.rank() != 0) {
      is_asked_ = true;
      return;
    }
    sum_.sent += message.read<Counts>().sent;
    sum_.received += message.read<Counts>().received;
    --awaited_;
  }

  void on_passive() override {
    if (ranks_.rank_count() == 1) return ranks_.declare_termination();
    if (is_asked_) ranks_.send(0, own_);
    is_asked_ = false;
    if (ranks_.rank() != 0 || awaited_ > 0) return;
    if (rounds_ > 1 && sum_.sent + own_.sent == received_before_)
      return ranks_.declare_termination();
    received_before_ = sum_.received + own_.received;
    sum_ = {};
    ++rounds_;
    for (int rank = 1; rank < ranks_.rank_count(); ++rank, ++awaited_) ranks_.send(rank, sum_);
  }

 private:
  struct Counts {
    std::int64_t sent = 0;
    std::int64_t received = 0;
  };

  Messenger& ranks_;
  Counts own_;
  Counts sum_;
  std::int64_t received_before_ = 0;
  int awaited_ = 0;
  int rounds_ = 0;
  bool is_asked_ = false;
};

}  // namespace

PARPATH_KERNEL(FirstInFirstOut)
PARPATH_DETECTOR(Census)
