// How far ranks may run ahead of the cheapest node of all, and how that adapts.
//
// A kernel has no clock. It measures time in steps: the entries that it takes from its queue.
#pragma once

#include <cstdint>

#include "algorithms/runtime/tuning.hpp"
#include "algorithms/support/ids.hpp"

namespace parpath {

struct Window {
  /// Ranks work on costs up to this.
  double limit() const { return floor + reach; }

  double floor = 0;  ///< about the least cost that any rank has queued
  double reach = 0;
  double round_trip = 0;  ///< the steps from a rank's report until the next window comes, smoothed
  double busy_share = 0;  ///< of all ranks, smoothed
};

/// What some ranks have seen since they last reported.
struct RoundReport {
  void add(const RoundReport& more);
  bool is_of_no_work() const { return least_queued == unreached && steps == 0; }

  double least_queued = unreached;
  double highest_taken = 0;
  /// The least that a rank counted while it worked throughout, as the others also waited for it.
  double round_trip = unreached;
  std::uint64_t steps = 0;
  std::uint64_t repeats = 0;        ///< among those
  std::uint32_t blocked_ranks = 0;  ///< that had to wait at the limit
  std::uint32_t busy_ranks = 0;     ///< that never waited
};

/// Work that is repeated costs little if the rank would otherwise have waited. So the reach settles
/// where the repeats are in proportion to the share of ranks that the limit held up. Slow messages
/// make long rounds, in which more ranks come to the limit, and so they widen it.
Window next_window(const Window& last, const RoundReport& seen, Rank rank_count,
                   const Tuning& tuning);

}  // namespace parpath
