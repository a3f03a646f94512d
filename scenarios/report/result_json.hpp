#pragma once

#include "scenarios/launch/result.hpp"
#include "scenarios/query/prepared.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {

constexpr int result_format = 1;

/// docs/results.md lists its keys, which scripts rely on.
Json result_json(const Prepared& prepared, const Result& result);

Json input_json(const InputFacts& facts);
Json machine_json(const MachineOptions& machine, const std::optional<Simulated>& simulated);

}  // namespace parpath
