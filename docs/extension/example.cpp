// A kernel and a termination detector, for --algorithm example.so and --termination example.so.
#include <bit>
#include <functional>
#include <optional>
#include <parpath/extension.hpp>
#include <queue>
#include <utility>
#include <vector>

namespace {

using namespace parpath::extension;

/// Dijkstra's algorithm on each rank, with a heap that keeps stale entries. It talks to the other
/// ranks after every --batch nodes.
class LazyDijkstra : public Kernel {
 public:
  explicit LazyDijkstra(Search& search) : search_(search) {}

  void on_lowered(Node node, double cost) override {
    heap_.emplace(cost, node);
    search_.charge(2);  // An entry seldom rises far.
  }

  void run() override {
    do {
      for (std::uint32_t count = 1; !heap_.empty(); ++count) {
        const Node node = heap_.top().second;
        heap_.pop();
        search_.charge(std::bit_width(heap_.size()));
        search_.process(node);
        if (count % search_.batch() != 0) continue;
        search_.flush();
        search_.poll();
      }
    } while (search_.idle());
  }

 private:
  using Entry = std::pair<double, Node>;

  Search& search_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap_;
};

/// A token goes round the passive ranks, and adds up the messages that they have sent and received.
/// If all that were sent by one round had been received by the round before, nothing is left.
class CountingRing : public Detector {
 public:
  explicit CountingRing(Messenger& ring) : ring_(ring) {
    if (ring.rank() == 0) token_ = Counts{};
  }

  void on_work_sent(int /*to*/) override { ++own_.sent; }
  void on_work_received(int /*from*/) override { ++own_.received; }
  void on_message(const Message& message) override { token_ = message.read<Counts>(); }

  void on_passive() override {
    if (ring_.rank_count() == 1) return ring_.declare_termination();
    if (!token_) return;
    Counts sum{token_->sent + own_.sent, token_->received + own_.received};
    token_.reset();
    if (ring_.rank() == 0) {
      if (++visits_ > 2 && sum.sent == received_before_) return ring_.declare_termination();
      received_before_ = std::exchange(sum, {}).received;
    }
    ring_.send((ring_.rank() + 1) % ring_.rank_count(), sum);
  }

 private:
  struct Counts {
    std::int64_t sent = 0;
    std::int64_t received = 0;
  };

  Messenger& ring_;
  Counts own_;
  std::optional<Counts> token_;
  int visits_ = 0;  // The first only starts the token, and the second ends its first round.
  std::int64_t received_before_ = 0;
};

}  // namespace

PARPATH_KERNEL(LazyDijkstra)
PARPATH_DETECTOR(CountingRing)
