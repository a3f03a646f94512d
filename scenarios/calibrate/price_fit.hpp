#pragma once

#include <array>
#include <span>

#include "algorithms/runtime/work.hpp"

namespace parpath {

struct TimedWork {
  WorkCounts work;
  double working_set_bytes;
  double seconds;
};

/// Seconds for each kind of work, at each of three sizes of the working set.
struct FittedPrices {
  static constexpr std::array sizes{0x1p18, 0x1p22, 0x1p26};

  /// The prices, none negative, that best explain the times. Where the times cannot tell two kinds
  /// of work apart, their prices keep the proportion of the default ones.
  static FittedPrices to(std::span<const TimedWork> timings, bool by_size = true);

  double seconds_for(const TimedWork& timing) const;

  std::array<std::array<double, sizes.size()>, work_names.size()> seconds{};
};

}  // namespace parpath
