#pragma once

#include "scenarios/format/json.hpp"
#include "scenarios/run/result.hpp"
#include "scenarios/run/scenario.hpp"

namespace parpath {

/// docs/results.md lists its keys, which scripts rely on.
Json result_json(const Scenario& scenario, const Result& result);

Json input_json(const InputFacts& facts);

}  // namespace parpath
