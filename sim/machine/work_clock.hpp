#pragma once

#include <array>
#include <cstdint>

#include "algorithms/runtime/machine.hpp"
#include "algorithms/runtime/work.hpp"
#include "sim/protocol/time.hpp"

namespace parpath {

/// Picoseconds for one piece of each kind of work.
using WorkPrices = std::array<std::uint64_t, work_names.size()>;

/// A simulated rank's own time: its counted work at the platform's prices, plus what it has spent
/// on messages and in waiting. It runs ahead of SimGrid's clock between messages.
class WorkClock {
 public:
  WorkClock(const WorkCounts& work, const WorkPrices& prices, double slowdown)
      : work_(work), prices_(prices) {
    for (std::uint64_t& price : prices_)
      price = std::llround(static_cast<double>(price) * slowdown);
  }

  Time now() const { return compute() + communication_ + idle_; }

  void communicate_for(Time time) { communication_ += time; }
  void idle_for(Time time) { idle_ += time; }

  TimeSplit split() const {
    return {in_seconds(compute()), in_seconds(communication_), in_seconds(idle_)};
  }

  Time compute() const {
    std::uint64_t picoseconds = 0;
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
      picoseconds += work_.counts[kind] * prices_[kind];
    }
    return Time(picoseconds / 1000);
  }

 private:
  const WorkCounts& work_;
  WorkPrices prices_;
  Time communication_{};
  Time idle_{};
};

}  // namespace parpath
