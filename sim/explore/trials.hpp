#pragma once

#include <functional>
#include <span>
#include <vector>

#include "sim/protocol/observation.hpp"

namespace parpath {

enum class Listing { verdicts, events };

/// Runs one scenario under each of some schedules, perhaps several at once, and gives what was
/// observed in the same order.
using Trials = std::function<std::vector<Observation>(std::span<const Schedule>, Listing)>;

inline Observation try_one(const Trials& trials, const Schedule& schedule, Listing listing) {
  return std::move(trials(std::span(&schedule, 1), listing).front());
}

}  // namespace parpath
