#pragma once

#include "scenarios/launch/program/program_runner.hpp"

namespace parpath {

/// What went wrong in a run of the user's program, and where each rank then was in its source.
std::string explain(const ProgramOptions& program, const ProgramResult& result);

/// For the list that `explore` prints: the schedule, and the first misuse if that is the failure.
/// `reply` is of a run under that schedule, with its events.
std::string outline(const ProgramOptions& program, const Reply& reply, const Schedule& schedule,
                    Failure failure);

/// `report` must have its events, and a snapshot at `moment`.
std::string describe_moment(const ProgramOptions& program, const Reply& reply, Time moment);

}  // namespace parpath
