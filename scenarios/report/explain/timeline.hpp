// Questions about one moment of a run, answered from its events.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "scenarios/query/prepared.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

/// The sending of each message that had left by then and had not been received.
std::vector<const Event*> in_flight_at(std::span<const Event> events, Time moment);

/// For each rank, the last event up to then that woke it, left it passive or ended it; or null.
std::vector<const Event*> last_change_of_phase(std::span<const Event> events, Time moment,
                                               std::size_t rank_count);

/// The events just before, each rank's state, and the messages on their way. The observation must
/// list its events and hold a snapshot of that moment.
std::string describe_moment(const Prepared& prepared, const Observation& observation, Time moment);

}  // namespace parpath
