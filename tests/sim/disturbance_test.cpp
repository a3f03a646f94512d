#include "tests/sim/experiment.hpp"

namespace parpath::test {
namespace {

using std::chrono::milliseconds;

/// Rank 1 sends rank 0 three messages, and then rank 2 sends one. Gives the order in which they are
/// received, numbered 1 to 4, and then the times.
Readings arrivals(const Schedule& schedule) {
  return experiment(
      "beowulf", 3,
      [](const Probe& probe) {
        if (probe.rank() == 2) probe.work[Work::node] = 1000;
        for (std::size_t size = 1; size <= 4; ++size) {
          if (probe.rank() == (size < 4 ? 1 : 2)) probe.send(0, size);
          if (probe.rank() != 0) continue;
          probe.readings[size - 1] = static_cast<double>(probe.machine.wait().bytes.size());
          probe.readings[size + 3] = probe.now();
        }
      },
      schedule);
}

std::vector<double> order_in(const Readings& readings) {
  return {readings.begin(), readings.begin() + 4};
}

}  // namespace

TEST_CASE("a delay holds back that sender's later messages, and no other sender's") {
  const Readings calm = arrivals({});
  const Readings delayed = arrivals({Delay{{1, 0, Tag::updates, 2}, milliseconds(5)}});
  CHECK(order_in(calm) == std::vector<double>{1, 2, 3, 4});
  CHECK(order_in(delayed) == std::vector<double>{1, 4, 2, 3});
  CHECK(delayed[6] == near(calm[5] + 5e-3, 1e-4));
}

TEST_CASE("a stalled link delivers when the stall ends") {
  const Readings stalled = arrivals({Stall{1, 0, {}, milliseconds(9)}});
  CHECK(order_in(stalled) == std::vector<double>{4, 1, 2, 3});
  CHECK(stalled[5] == near(9e-3 + Promise("beowulf", false).receive_s));
}

TEST_CASE("a slow rank's work takes longer") {
  CHECK(arrivals({SlowRank{2, 3}})[7] - arrivals({})[7] ==
        near(2000 * Promise("beowulf", false).node_s, 1e-4));
}

TEST_CASE("jitter never reorders one sender's messages") {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Readings shaken = arrivals({Jitter{seed, milliseconds(10)}});
    auto order = order_in(shaken);
    std::erase(order, 4);
    CHECK(order == std::vector<double>{1, 2, 3});
    CHECK(shaken[7] > 1e-3);
  }
}

}  // namespace parpath::test
