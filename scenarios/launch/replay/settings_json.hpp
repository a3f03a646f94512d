#pragma once

#include "algorithms/job/problem.hpp"
#include "platforms/machine_model.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {

/// All that decides a run besides its options, its input and its platform.
struct RunSettings {
  /// It throws if a value is missing, unknown or out of range.
  static RunSettings from_json(const Json& json, Rank rank_count);
  Json to_json() const;

  MachineModel model;
  PricedSizes sizes;
  Tuning tuning;
};

}  // namespace parpath
