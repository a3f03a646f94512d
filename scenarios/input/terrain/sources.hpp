// The two ways to a Terrain. Each fills in all but the surface's positions and weights.
#pragma once

#include "scenarios/input/terrain/file_format.hpp"
#include "scenarios/input/terrain/terrain.hpp"

namespace parpath {

Terrain terrain_from_mesh(const TerrainOptions& options, FileFormat format,
                          std::span<const Place> places);

Terrain terrain_from_elevations(const TerrainOptions& options, std::span<const Place> places);

}  // namespace parpath
