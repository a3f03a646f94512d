#pragma once

#include "scenarios/launch/program/program_runner.hpp"

namespace parpath {

/// What went wrong in a run of the user's program, and where each rank then was in its source.
std::string explain(const ProgramOptions& program, const ProgramResult& result);

/// `report` must have its events, and a snapshot at `moment`.
std::string describe_moment(const ProgramOptions& program, const Reply& reply, Time moment);

}  // namespace parpath
