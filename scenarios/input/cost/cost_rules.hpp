#pragma once

#include <filesystem>
#include <vector>

#include "scenarios/input/raster/raster.hpp"
#include "scenarios/scenario/input.hpp"

namespace parpath {

/// Blocked cells become nodata. Refuses a cost that is negative or no number, and a class that the
/// table lacks.
void apply_cost_rules(const CostRules& rules, Raster& raster);

}  // namespace parpath
