#include "algorithms/queue/bucket_queue.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "algorithms/support/random.hpp"

namespace parpath::test {
namespace {

/// Even, over 200 powers of ten, nearly all tied, or always below the last.
double drawn_cost(int kind, NodeId node, Random& random) {
  if (kind == 0) return random.fraction();
  if (kind == 1) return std::pow(10, random.between(-100, 100));
  return kind == 2 ? random.below(3) : 1e6 - node;
}

}  // namespace

TEST_CASE("a bucket is the cheapest current entries, whatever the costs and their order") {
  for (int seed = 0; seed < 16; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<double> costs(3000, unreached);
    BucketQueue queue(costs);
    std::set<std::pair<double, NodeId>> waiting;
    std::vector<Offer> bucket;
    for (NodeId next = 0; next < costs.size() || !queue.empty();) {
      std::vector<Offer> added;
      for (int i = random.below(40); i > 0 && next < costs.size(); --i, ++next) {
        costs[next] = drawn_cost(seed % 4, next, random);
        added.insert(added.end(), {{2 * costs[next] + 1, next}, {costs[next], next}});
        waiting.emplace(costs[next], next);
      }
      queue.add(added);
      if (!waiting.empty()) REQUIRE(queue.lower_bound() <= waiting.begin()->first);

      const std::size_t most = 1 + random.below(12);
      const double limit = random.chance(0.5) ? unreached : drawn_cost(seed % 4, next, random);
      queue.take(most, limit, bucket);
      for (const Offer& entry : bucket) REQUIRE(waiting.erase({entry.cost, entry.node}) == 1);
      if (bucket.empty()) continue;
      const auto [least, greatest] = std::ranges::minmax(bucket, {}, &Offer::cost);
      REQUIRE(greatest.cost <= (waiting.empty() ? limit : std::min(limit, waiting.begin()->first)));
      REQUIRE((bucket.size() <= most || least.cost == greatest.cost));
    }
    CHECK(waiting.empty());
  }
}

TEST_CASE("a queue that has nothing within the limit knows its least cost, and keeps reminders") {
  const std::vector<double> costs{5, 9, 70};
  BucketQueue queue(costs);
  queue.add({{{5, 0}, {70, 2}, Offer::of_kind(Offer::Kind::heavy_arcs, 8, 40, 1)}});
  std::vector<Offer> bucket;
  queue.take(8, 30, bucket);
  CHECK(bucket.size() == 1);
  CHECK(queue.lower_bound() == 40);
  queue.take(8, 40, bucket);
  REQUIRE(bucket.size() == 1);
  CHECK(bucket[0].number() == 8);
}

}  // namespace parpath::test
