#include "tests/sim/experiment.hpp"
#include "tests/sim/test_cluster.hpp"

namespace parpath::test {
namespace {

/// Rank 0 does 1 ms of work on a node of four cores, which is 2.5 times slower when all are busy.
double time_beside(const std::function<void(BareRank&)>& neighbour) {
  const TestCluster cluster("queues");
  return on_ports(cluster.path, TestCluster::rank_count, [&](BareRank& own) {
    if (own.rank > 0) return own.rank < 4 ? neighbour(own) : void();
    own.work[Work::node] = 1000;
    own.core.pay_for_crowding();
    own.readings[0] = own.now_s();
    for (const Rank other : {1, 2, 3}) own.send(other, 0);
  })[0];
}

}  // namespace

TEST_CASE("work is slowed by the cores that are busy meanwhile, and by no others") {
  CHECK(time_beside([](BareRank& own) { own.work[Work::node] = 1000; }) == near(2.5e-3));
  CHECK(time_beside([](BareRank& own) { own.work[Work::node] = own.rank == 1 ? 1000 : 0; }) ==
        near(1.5e-3));
  CHECK(time_beside([](BareRank& own) { own.take(); }) == near(1e-3));
  CHECK(time_beside([](BareRank&) {}) == near(1e-3));
  // Theirs takes 0.25 ms on the full node.
  CHECK(time_beside([](BareRank& own) { own.work[Work::node] = 100; }) == near(1.375e-3));
}

TEST_CASE("ranks that share a core slow each other while they wait, but not once they have ended") {
  const TestCluster cluster("queues");
  const auto time_if = [&](bool others_wait) {
    return on_ports(cluster.path, 2 * TestCluster::rank_count, [&](BareRank& own) {
      if (own.rank > 0) return own.rank < 8 && others_wait ? void(own.take()) : void();
      own.work[Work::node] = 1000;
      own.core.pay_for_crowding();
      own.readings[0] = own.now_s();
      for (Rank other = 1; other < 8 && others_wait; ++other) own.send(other, 0);
    })[0];
  };
  CHECK(time_if(true) == near(2e-3));
  CHECK(time_if(false) == near(1e-3));
}

}  // namespace parpath::test
