#include "algorithms/single_source/wavefront/window.hpp"

#include <algorithm>
#include <cmath>

namespace parpath {
namespace {

double factor_on_reach(const Window& last, const RoundReport& seen, const Tuning& tuning) {
  // Ranks that do less in a round than its messages take wait for the horizon, whatever they
  // repeat.
  if (static_cast<double>(seen.steps) < seen.blocked_ranks * (1 + last.round_trip / 4)) return 2;

  constexpr double negligible = 0.05;
  const double blocked_share =
      seen.blocked_ranks / std::max<double>(1, seen.blocked_ranks + seen.busy_ranks);
  const double repeats_a_step =
      static_cast<double>(seen.repeats) / static_cast<double>(seen.steps - seen.repeats + 1);
  const double room =
      (tuning.repeats_when_blocked * blocked_share + negligible) / (repeats_a_step + negligible);
  // One round is weak evidence, so the fourth root damps it. And repeats that come while most ranks
  // wait were caused by an earlier reach.
  return std::clamp(std::sqrt(std::sqrt(room)), (1 + blocked_share) / 2, 2.0);
}

}  // namespace

void RoundReport::add(const RoundReport& more) {
  least_queued = std::min(least_queued, more.least_queued);
  highest_taken = std::max(highest_taken, more.highest_taken);
  round_trip = std::min(round_trip, more.round_trip);
  steps += more.steps;
  repeats += more.repeats;
  blocked_ranks += more.blocked_ranks;
  busy_ranks += more.busy_ranks;
}

Window next_window(const Window& last, const RoundReport& seen, Rank rank_count,
                   const Tuning& tuning) {
  Window next = last;
  if (seen.least_queued != unreached) next.floor = seen.least_queued;
  if (seen.round_trip != unreached) next.round_trip = (last.round_trip + seen.round_trip) / 2;
  next.busy_share = (last.busy_share + static_cast<double>(seen.busy_ranks) / rank_count) / 2;
  next.reach = std::min(last.reach * factor_on_reach(last, seen, tuning), 1e300);

  // Costs may change their scale at once, as they do from 0 at the start, and around an outlier.
  if (seen.busy_ranks == 0)
    next.reach = std::max(next.reach, (next.floor - last.limit()) / tuning.gap_over_reach);
  if (seen.blocked_ranks == 0 && seen.highest_taken > last.floor)
    next.reach = std::min(next.reach, 4 * (seen.highest_taken - last.floor));
  return next;
}

}  // namespace parpath
