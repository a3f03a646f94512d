// A kernel that does what its --batch says, mostly wrongly, and a detector that does not count.
#include <array>
#include <cstdio>
#include <deque>
#include <parpath/extension.hpp>

namespace {

using namespace parpath::extension;

enum Habit {
  chats = 1,
  forgets,
  quits,
  names_no_node,
  recurses,
  throws,
  crashes,
  spins,
  overflows
};

[[gnu::noinline]] void fill_the_stack() {
  std::array<volatile char, 160'000> frame;
  frame[0] = 1;
}

class OddKernel : public Kernel {
 public:
  explicit OddKernel(Search& search) : search_(search), habit_(search.batch()) {}

  void on_lowered(Node node, double /*cost*/) override {
    if (habit_ == recurses) search_.process(node);
    if (habit_ != forgets || node % 7 != 3) queue_.push_back(node);
  }

  void on_message(const Message& message) override {
    if (message.read<int>() == message.from) ++greetings_;
  }

  void run() override {
    if (habit_ == quits) return;
    if (habit_ == names_no_node) search_.process(search_.node_count());
    if (habit_ == throws) throw std::runtime_error("out of ideas");
    if (habit_ == crashes) __builtin_trap();
    if (habit_ == overflows) fill_the_stack();
    while (habit_ == spins) search_.poll();
    for (const int neighbour : search_.neighbours()) search_.send(neighbour, search_.rank());
    while (greetings_ < search_.neighbours().size()) search_.wait();
    if (habit_ == chats) std::fprintf(stderr, "rank %d has been greeted\n", search_.rank());
    do {
      for (; !queue_.empty(); queue_.pop_front()) search_.process(queue_.front());
    } while (search_.idle());
  }

 private:
  Search& search_;
  std::uint32_t habit_;
  std::deque<Node> queue_;
  std::size_t greetings_ = 0;
};

/// Ends the search when its token has been round the passive ranks once.
class HastyRing : public Detector {
 public:
  explicit HastyRing(Messenger& ring) : ring_(ring), has_token_(ring.rank() == 0) {}

  void on_work_sent(int /*to*/) override {}
  void on_work_received(int /*from*/) override {}

  void on_message(const Message& /*message*/) override {
    has_token_ = true;
    if (ring_.rank() == 0) ring_.declare_termination();
  }

  void on_passive() override {
    if (has_token_) ring_.send((ring_.rank() + 1) % ring_.rank_count(), std::int64_t{42});
    has_token_ = false;
  }

 private:
  Messenger& ring_;
  bool has_token_;
};

}  // namespace

PARPATH_KERNEL(OddKernel)
PARPATH_DETECTOR(HastyRing)
