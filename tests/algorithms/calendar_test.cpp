#include "algorithms/single_source/frozen/calendar.hpp"

#include <doctest/doctest.h>

#include "algorithms/support/random.hpp"

namespace parpath::test {

TEST_CASE("a calendar gives every live entry once, day by day, however far apart the costs") {
  Random random(4);
  for (const double span : {10.0, 1e4, 1e15}) {
    std::vector<double> costs(500);
    Calendar calendar(costs.size(), 3, 16);
    for (NodeId node = 0; node < costs.size(); ++node) {
      costs[node] = span * static_cast<double>(random.below(1000)) / 1000;
      calendar.add({{{costs[node] + 1, node}, {costs[node], node}}});  // The first is stale.
    }
    calendar.set_width(2);
    std::vector<int> times_taken(costs.size());
    double last_day = -1;
    for (std::vector<Offer> bucket; !calendar.empty();) {
      calendar.take_bucket(costs, unreached, bucket);
      for (const Offer& entry : bucket) {
        CHECK(std::floor(entry.cost / 2) >= last_day);
        last_day = std::floor(entry.cost / 2);
        ++times_taken[entry.node];
      }
    }
    CHECK(std::ranges::count(times_taken, 1) == costs.size());
  }
}

TEST_CASE("a calendar goes back for a late entry, and drops those beyond the bound") {
  const std::vector<double> costs{50, 5, 90, 60};
  Calendar calendar(costs.size(), 1, 16);
  std::vector<Offer> bucket;
  std::vector<NodeId> order;
  calendar.add({{{50, 0}, {90, 2}, {60, 3}}});
  while (!calendar.empty()) {
    calendar.take_bucket(costs, 80, bucket);
    for (const Offer& entry : bucket) order.push_back(entry.node);
    if (order.size() == 1 && !bucket.empty()) calendar.add({{{5, 1}}});
  }
  CHECK(order == std::vector<NodeId>{0, 1, 3});
}

}  // namespace parpath::test
