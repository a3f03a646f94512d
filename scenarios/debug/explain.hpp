#pragma once

#include <string>

#include "scenarios/run/prepared.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

/// A few lines on what went wrong and why. The observation must list its events.
std::string explain(const Prepared& prepared, const Schedule& schedule,
                    const Observation& observation);

}  // namespace parpath
