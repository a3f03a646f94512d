#include "algorithms/single_source/wavefront/window.hpp"

#include <doctest/doctest.h>

namespace parpath::test {
namespace {

double reach_after(std::uint64_t repeats, std::uint32_t blocked, std::uint32_t busy) {
  const RoundReport seen{.least_queued = 105,
                         .highest_taken = 109,
                         .steps = 1000,
                         .repeats = repeats,
                         .blocked_ranks = blocked,
                         .busy_ranks = busy};
  return next_window({.floor = 100, .reach = 10}, seen, 16, default_tuning).reach;
}

}  // namespace

TEST_CASE("the reach weighs repeated work against ranks that wait") {
  CHECK(reach_after(10, 8, 8) > 15);
  CHECK(reach_after(800, 1, 15) < 7);
  CHECK(reach_after(600, 8, 8) == doctest::Approx(10).epsilon(0.01));
  // Slow messages leave every rank waiting, and a shorter reach would only make that worse.
  CHECK(reach_after(990, 16, 0) == 10);
}

TEST_CASE("rounds that hold next to no work widen the reach, even if all of it is repeated") {
  const RoundReport seen{.least_queued = 110,
                         .highest_taken = 110,
                         .steps = 900,
                         .repeats = 900,
                         .blocked_ranks = 700,
                         .busy_ranks = 2};
  CHECK(next_window({.floor = 100, .reach = 10, .round_trip = 90}, seen, 1024, default_tuning)
            .reach == 20);
}

TEST_CASE("the reach follows costs that change their scale") {
  const Window start =
      next_window({}, {.least_queued = 1e9, .blocked_ranks = 1}, 4, default_tuning);
  CHECK(start.floor == 1e9);
  CHECK(start.reach > 1e6);
  const RoundReport crowded{
      .least_queued = 1e9 + 1, .highest_taken = 1e9 + 2, .steps = 4000, .busy_ranks = 4};
  CHECK(next_window(start, crowded, 4, default_tuning).reach < 10);
}

}  // namespace parpath::test
