#pragma once

#include <utility>

#include "sim/explore/trials.hpp"

namespace parpath {

/// Lower is simpler. Jitter counts before all else, as it delays every message.
std::pair<std::ptrdiff_t, std::size_t> complexity_of(const Schedule& schedule);

/// A schedule that fails in the same way, from which no disturbance can be dropped. Stalls become
/// single delays where that serves, and delays are made short.
Schedule shrink(const Trials& trials, Schedule schedule, Failure failure);

}  // namespace parpath
