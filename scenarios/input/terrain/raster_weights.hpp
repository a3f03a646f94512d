#pragma once

#include "scenarios/input/terrain/terrain.hpp"

namespace parpath {

/// Weights each face by the mean of a raster under it, which may be in another coordinate system. A
/// face over any blocked cell, or off the raster, is taken out.
void weigh_by_raster(const TerrainOptions& options, Terrain& terrain);

}  // namespace parpath
