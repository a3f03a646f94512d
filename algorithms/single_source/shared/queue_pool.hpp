#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "algorithms/single_source/shared/searcher.hpp"

namespace parpath {

/// The candidate list of a shared-memory search: one queue for all threads, or one each. A node is
/// in at most one. It enters its owner's, or if nodes have no owners, the queue whose nodes have
/// the least total out-degree.
///
/// A thread locks a label before a queue, and never the other way round.
class QueuePool {
 public:
  enum class IfEmpty { go_on, sleep };

  explicit QueuePool(const Searcher& first);

  /// Each has an array over all nodes, so each thread makes its own, before the kernel exists. Null
  /// if this thread needs none.
  static std::unique_ptr<NodeQueue> make_own_queue(Thread& thread, const SearchSettings& settings,
                                                   NodeId node_count);

  const NodeQueue& queue_of(Rank rank) const { return *made_[rank % queues_.size()]; }

  /// Lowers the label if the offer is still the best, and sees that the node is queued.
  void offer(Searcher& searcher, Offer offer, Parent parent);

  /// The next node of the thread's queue. A thread that may sleep gets none only when the search is
  /// over: all queues are empty, and all threads idle.
  std::optional<Offer> take(Searcher& searcher, IfEmpty if_empty);

 private:
  enum class Signal : std::uint8_t { none, work, finish };

  struct alignas(cache_line_bytes) Queue {
    Lock lock;
    std::atomic<std::uint64_t> total_out_degree = 0;
    NodeQueue* nodes = nullptr;  ///< null until the queue is first locked
    std::vector<Rank> sleepers;
  };

  void take_over(const Searcher& searcher, Queue& queue) const;
  std::int16_t choose_queue_for(Searcher& searcher, NodeId node) const;
  static void change_load(Searcher& searcher, Queue& queue, NodeId node, int sign);
  void wake_one(Thread& thread, Queue& queue);
  Signal sleep(Thread& thread);

  SharedWord<Rank> threads_awake_;
  std::vector<Queue> queues_;
  std::vector<SharedWord<Signal>> signals_;
  const ThreadQueues& made_;
  std::optional<ArcSample> sample_;
  bool order_depends_on_costs_;
};

}  // namespace parpath
