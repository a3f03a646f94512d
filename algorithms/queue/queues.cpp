#include "algorithms/queue/queues.hpp"

#include "algorithms/queue/fibonacci_heap.hpp"
#include "algorithms/queue/heap.hpp"
#include "algorithms/queue/linear_queues.hpp"

namespace parpath {

std::unique_ptr<PriorityQueue> make_queue(QueueKind kind, NodeId node_count) {
  if (kind == QueueKind::fibonacci) return std::make_unique<FibonacciHeap>(node_count);
  if (kind == QueueKind::sorted) return std::make_unique<SortedList>(node_count);
  if (kind == QueueKind::unsorted) return std::make_unique<UnsortedTable>(node_count);
  return std::make_unique<Heap>(node_count);
}

}  // namespace parpath
