#pragma once

#include <filesystem>
#include <vector>

#include "scenarios/input/raster/raster.hpp"

namespace parpath {

/// How a raster's values become costs.
struct CostRules {
  std::filesystem::path reclass;  ///< a table of classes and their costs, or empty
  std::vector<double> barriers;   ///< values that block a cell, as the raster has them
};

/// Blocked cells become nodata. Refuses a cost that is negative or no number, and a class that the
/// table lacks.
void apply_cost_rules(const CostRules& rules, Raster& raster);

}  // namespace parpath
