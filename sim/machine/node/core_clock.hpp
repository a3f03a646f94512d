#pragma once

#include <array>
#include <cstdint>

#include "algorithms/runtime/counts.hpp"
#include "algorithms/runtime/work.hpp"
#include "algorithms/support/ids.hpp"
#include "algorithms/support/random.hpp"
#include "sim/protocol/time.hpp"

namespace parpath {

/// Picoseconds for one piece of each kind of work.
using WorkPrices = std::array<std::uint64_t, work_names.size()>;

/// What the operating system takes from a core: after each slice of work, one time in ten, a
/// detour that is long enough to take `share` of the work's time on average.
class Noise {
 public:
  Noise(double share, Rank rank)
      : detour_(time_from_seconds(10 * share * in_seconds(slice))),
        next_slice_(share > 0 ? slice : Time::max()),
        dice_(scramble(rank)) {}

  /// `work` never falls from one call to the next.
  Time during(Time work) {
    for (; work >= next_slice_; next_slice_ += slice)
      taken_ += (dice_ = scramble(dice_)) % 10 == 0 ? detour_ : Time{};
    return taken_;
  }

 private:
  static constexpr Time slice = std::chrono::microseconds(100);

  Time detour_;
  Time next_slice_;
  std::uint64_t dice_;
  Time taken_{};
};

/// A simulated core's own time: its counted work at the platform's prices, plus what it has spent
/// on messages and in waiting. It runs ahead of SimGrid's clock between messages.
class CoreClock {
 public:
  CoreClock(const WorkCounts& work, const WorkPrices& prices, double slowdown, Noise noise)
      : work_(work), prices_(prices), noise_(noise) {
    for (std::uint64_t& price : prices_)
      price = std::llround(static_cast<double>(price) * slowdown);
  }

  Time now() const { return compute() + communication_ + idle_; }

  /// Work that is none of the kernels' kinds.
  void work_for(std::uint64_t picoseconds) { other_work_ps_ += picoseconds; }
  void communicate_for(Time time) { communication_ += time; }
  void idle_for(Time time) { idle_ += time; }

  TimeSplit split() const {
    return {in_seconds(compute()), in_seconds(communication_), in_seconds(idle_)};
  }

  /// Without the noise.
  std::uint64_t work_ps() const {
    std::uint64_t picoseconds = other_work_ps_;
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
      picoseconds += work_.counts[kind] * prices_[kind];
    }
    return picoseconds;
  }

  Time compute() const {
    const Time work(work_ps() / 1000);
    return work + noise_.during(work);
  }

  Time communication() const { return communication_; }
  Time idle() const { return idle_; }

 private:
  const WorkCounts& work_;
  WorkPrices prices_;
  mutable Noise noise_;
  std::uint64_t other_work_ps_ = 0;
  Time communication_{};
  Time idle_{};
};

}  // namespace parpath
