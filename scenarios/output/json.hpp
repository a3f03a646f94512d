#pragma once

#include <string>

#include "scenarios/output/schedule_json.hpp"
#include "scenarios/run/result.hpp"
#include "scenarios/run/scenario.hpp"

namespace parpath {

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// docs/results.md lists its keys, which scripts rely on.
Json result_json(const Scenario& scenario, const Result& result);

Json input_json(const InputFacts& facts);

std::string compact(const Json& json);

inline std::string one_line(const Json& json) {
  return compact(json) + "\n";
}

}  // namespace parpath
