#pragma once

#include <optional>

namespace parpath {

/// Medians, in seconds.
struct SharingTimes {
  double lock;
  double barrier;  ///< of two threads
  double line_move;
};

/// Empty with only one core.
std::optional<SharingTimes> probe_sharing();

}  // namespace parpath
