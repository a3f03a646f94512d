#pragma once

#include <string>

#include "scenarios/run/result.hpp"
#include "scenarios/run/scenario.hpp"

namespace parpath {

/// One object on one line. docs/results.md lists its keys, which scripts rely on.
std::string to_json(const Scenario& scenario, const Result& result);

}  // namespace parpath
