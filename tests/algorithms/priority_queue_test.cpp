#include <doctest/doctest.h>

#include <map>

#include "algorithms/queue/heap.hpp"
#include "algorithms/queue/queues.hpp"
#include "algorithms/support/random.hpp"

namespace parpath::test {

namespace {

void check_against_a_map(QueueKind kind) {
  constexpr NodeId queue_size = 300;
  Random random(1);
  const auto queue = make_queue(kind, queue_size);
  std::map<NodeId, double> queued;
  const auto cost_of = [](const auto& entry) { return entry.second; };

  for (int step = 0; step < 5000; ++step) {
    if (queued.empty() || random.chance(0.6)) {
      const NodeId node = random.below(queue_size);
      REQUIRE(queue->contains(node) == queued.contains(node));
      const double cost = std::floor(random.between(0, queued.contains(node) ? queued[node] : 50));
      queue->insert_or_lower(node, queued[node] = cost);
    } else {
      const double least = std::ranges::min_element(queued, {}, cost_of)->second;
      REQUIRE(queue->least_cost() == least);
      REQUIRE(queue->lower_bound() == least);
      const NodeId node = queue->peek();
      REQUIRE(queue->take_next() == node);
      REQUIRE(queued.at(node) == least);
      queued.erase(node);
    }
    REQUIRE(queue->size() == queued.size());
  }
}

}  // namespace

TEST_CASE("each queue always gives a cheapest node, through inserts, lowerings and ties") {
  for (const QueueKind kind :
       {QueueKind::heap, QueueKind::fibonacci, QueueKind::sorted, QueueKind::unsorted})
    check_against_a_map(kind);
}

TEST_CASE("a sorted list pays to add a node, and an unsorted table to take one") {
  for (const auto& [kind, to_add, to_take] :
       {std::tuple{QueueKind::sorted, 45U, 0U}, {QueueKind::unsorted, 0U, 9U}}) {
    const auto queue = make_queue(kind, 10);
    for (NodeId node = 0; node < 10; ++node) queue->insert_or_lower(node, node);
    CHECK(queue->take_step_count() == to_add);
    queue->take_next();
    CHECK(queue->take_step_count() == to_take);
  }
}

TEST_CASE("the heap counts its comparisons") {
  Heap heap(6);
  for (NodeId node = 0; node < 6; ++node) heap.insert_or_lower(node, node);
  CHECK(heap.take_step_count() == 5);  // Each but the first meets its parent once.
  heap.take_next();
  CHECK(heap.take_step_count() == 4);  // Three among four children, and one to place the last.
}

}  // namespace parpath::test
