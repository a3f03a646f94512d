#pragma once

#include "scenarios/run/result.hpp"
#include "scenarios/run/scenario.hpp"
#include "scenarios/system/installation.hpp"

namespace parpath {

/// Loads the input, shares it out, searches it on the chosen machine and gathers what came of it.
Result run_scenario(const Scenario& scenario, const Installation& installation);

}  // namespace parpath
