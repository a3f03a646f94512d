#pragma once

#include <chrono>
#include <cmath>

namespace parpath {

/// Simulated time is kept in whole nanoseconds, so that sums do not depend on their order.
using Time = std::chrono::nanoseconds;

/// Beyond this, the doubles of SimGrid's clock would lose nanoseconds.
constexpr Time longest_time = std::chrono::seconds(200000);

inline Time time_from_seconds(double seconds) {
  return Time(std::llround(seconds * 1e9));
}

inline double in_seconds(Time time) {
  return static_cast<double>(time.count()) / 1e9;
}

}  // namespace parpath
