#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "sim/explore/trials.hpp"

namespace parpath {

/// All the schedules that failed in one way, and the simplest that shrinking made of them.
struct Finding {
  Failure failure;
  std::uint64_t count = 0;
  std::optional<std::uint64_t> seed;  ///< that `schedule` was shrunk from
  Schedule schedule;
};

struct Exploration {
  std::uint64_t schedule_count = 0;
  std::vector<Finding> findings;
  std::uint64_t unbuffered_count = 0;  ///< of further schedules
  std::uint64_t aimed_count = 0;       ///< likewise
};

using ShowProgress = std::function<void(double fraction_done)>;

/// The first `unbuffered_count` seeds are then tried again with unbuffered sends. Up to a quarter
/// as many more schedules are aimed at a program's receives from any source.
Exploration explore_seeds(const Trials& trials, std::uint64_t first_seed, std::uint64_t count,
                          const ShowProgress& show_progress, std::uint64_t unbuffered_count = 0);

/// Tries every way to hold back up to `depth` messages, each for twice as long as the undisturbed
/// run. A delay changes what is sent after it, so each run names the choices for the next delay.
Exploration explore_every_placement(const Trials& trials, std::uint32_t depth,
                                    const ShowProgress& show_progress);

}  // namespace parpath
