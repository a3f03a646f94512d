// Dijkstra's algorithm in lock-step, in shared memory: Phipps, section 3.4.2.
//
// In each step all threads agree on the cheapest node, and its owner processes it. With one queue
// they all read its top, and a step takes two barriers. With a queue each they bid their tops, and
// it takes three. Either way, one thread works at a time.
#include "algorithms/single_source/shared/kernels.hpp"

namespace parpath {
namespace {

class SharedLockStep final : public SharedKernel {
 public:
  explicit SharedLockStep(const Searcher& first)
      : queues_(first.settings.one_queue ? 1 : first.thread.rank_count()) {
    for (Queue& queue : queues_) {
      queue.nodes = make_queue(first.settings.queue, first.node_count());
      first.thread.charge(Work::cleared_byte, queue.nodes->cleared_bytes());
    }
  }

  void run(Searcher& searcher) override {
    Thread& thread = searcher.thread;
    Queue& own = queues_[thread.rank() % queues_.size()];
    const auto push = [&](Offer offer, Parent parent) { this->push(searcher, offer, parent); };
    searcher.start_with(*own.nodes);
    searcher.offer_sources(push);

    while (true) {
      thread.witness().on_passive();
      thread.barrier();  // All pushes are done, and no thread still reads the last winner.
      const Offer winner = queues_.size() == 1 ? read_top(searcher, own) : bid(searcher, own);
      if (winner.cost == unreached) break;
      if (searcher.graph.owners[winner.node] != thread.rank()) continue;
      thread.with_lock(own.lock, [&] { own.nodes->take_next(); });
      searcher.charge_for(*own.nodes);
      searcher.process(winner, push);
    }
    thread.witness().on_terminated();
  }

 private:
  struct alignas(cache_line_bytes) Queue {
    Lock lock;
    std::unique_ptr<PriorityQueue> nodes;
  };

  /// Phipps's gv, and its mutex.
  struct alignas(cache_line_bytes) LeastBid {
    Lock lock;
    std::atomic<double> cost;
    NodeId node;
  };

  static Offer top_of(Searcher& searcher, Queue& queue) {
    Offer top{unreached, 0};
    searcher.thread.with_lock(queue.lock, [&] {
      if (queue.nodes->size() > 0 && queue.nodes->lower_bound() < searcher.max_cost())
        top = {queue.nodes->lower_bound(), queue.nodes->peek()};
      searcher.charge_for(*queue.nodes);
    });
    return top;
  }

  static Offer read_top(Searcher& searcher, Queue& queue) {
    const Offer top = top_of(searcher, queue);
    searcher.thread.barrier();
    return top;
  }

  Offer bid(Searcher& searcher, Queue& own) {
    Thread& thread = searcher.thread;
    const Offer top = top_of(searcher, own);
    if (thread.rank() == 0) thread.write(least_.cost, unreached);
    thread.barrier();
    const auto is_least = [&] { return top.cost < thread.load_relaxed(least_.cost); };
    if (is_least()) {
      thread.with_lock(least_.lock, [&] {
        if (!is_least()) return;
        thread.write(least_.cost, top.cost);
        least_.node = top.node;
      });
    }
    thread.barrier();
    return {thread.load_relaxed(least_.cost), least_.node};
  }

  void push(Searcher& searcher, Offer offer, Parent parent) {
    searcher.lower(offer, parent, [&](SharedLabel& label, bool /*is_new*/) {
      const std::size_t index = searcher.graph.owners[offer.node] % queues_.size();
      searcher.thread.store_relaxed(label.queue, static_cast<std::int16_t>(index));
      Queue& queue = queues_[index];
      searcher.thread.with_lock(queue.lock,
                                [&] { queue.nodes->insert_or_lower(offer.node, offer.cost); });
      searcher.charge_for(*queue.nodes);
    });
  }

  LeastBid least_{};
  std::vector<Queue> queues_;
};

}  // namespace

std::unique_ptr<SharedKernel> make_lock_step_kernel(const Searcher& first) {
  return std::make_unique<SharedLockStep>(first);
}

}  // namespace parpath
