// How long the steps between a cost raster's cells are.
#pragma once

#include <vector>

#include "algorithms/graph/cost_grid.hpp"
#include "scenarios/input/raster/raster.hpp"

namespace parpath {

/// For each row, in the map's own unit, or in metres where that is degrees.
std::vector<StepLengths> lengths_on_map(const Raster& raster);

/// For each row of a projected raster, in metres on the ground at its middle. Where the scale
/// changes along a row, the cells' costs are multiplied to make up for that.
std::vector<StepLengths> lengths_on_ground(Raster& raster);

}  // namespace parpath
