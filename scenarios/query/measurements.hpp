#pragma once

#include <span>
#include <vector>

#include "algorithms/job/rank_report.hpp"

namespace parpath {

/// Over all ranks.
struct Totals {
  TimeSplit time;
  SharingCounts sharing;
  std::uint64_t messages = 0;
  std::uint64_t bytes = 0;
  std::uint64_t detector_messages = 0;
  std::uint64_t processed = 0;
  std::uint64_t reinserted = 0;
  std::uint64_t largest_process_bytes = 0;
};

/// What was measured in one run on one machine.
struct Measurements {
  static Measurements of(std::span<const RankReport> reports, double setup_s = 0);

  /// All that the user waits for when only the places change.
  double query_s() const { return setup_s + time_s; }

  double setup_s = 0;
  double time_s = 0;
  std::vector<RankMeasures> ranks;  ///< each one's times add up to `time_s`

  Totals total() const;
};

}  // namespace parpath
