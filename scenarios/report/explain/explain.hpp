#pragma once

#include <string>

#include "scenarios/launch/result.hpp"
#include "scenarios/query/prepared.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

/// A few lines on what went wrong and why; empty if nothing did.
std::string explain(const Prepared& prepared, const Simulated& simulated);

/// Why termination was declared too early, in a few sentences. Empty for any other failure.
std::string reason_for(const Simulated& simulated);

}  // namespace parpath
