#include "algorithms/queue/heap.hpp"

#include <doctest/doctest.h>

#include <map>

#include "algorithms/support/random.hpp"

namespace parpath::test {

TEST_CASE("the heap always gives a cheapest node, through inserts, lowerings and ties") {
  constexpr NodeId node_count = 300;
  Random random(1);
  Heap heap(node_count);
  std::map<NodeId, double> queued;
  const auto cost_of = [](const auto& entry) { return entry.second; };

  for (int step = 0; step < 5000; ++step) {
    if (queued.empty() || random.chance(0.6)) {
      const NodeId node = random.below(node_count);
      REQUIRE(heap.contains(node) == queued.contains(node));
      const double cost = std::floor(random.between(0, queued.contains(node) ? queued[node] : 50));
      heap.insert_or_lower(node, queued[node] = cost);
    } else {
      const double least = std::ranges::min_element(queued, {}, cost_of)->second;
      REQUIRE(heap.least_cost() == least);
      const NodeId node = heap.take_least();
      REQUIRE(queued.at(node) == least);
      queued.erase(node);
    }
    REQUIRE(heap.size() == queued.size());
  }
}

TEST_CASE("the heap counts its comparisons") {
  Heap heap(6);
  for (NodeId node = 0; node < 6; ++node) heap.insert_or_lower(node, node);
  CHECK(heap.take_step_count() == 5);  // Each but the first meets its parent once.
  heap.take_least();
  CHECK(heap.take_step_count() == 4);  // Three among four children, and one to place the last.
}

}  // namespace parpath::test
