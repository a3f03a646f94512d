#pragma once

#include "scenarios/input/terrain/terrain.hpp"

namespace parpath {

/// A mesh file cannot say which way is up, nor that it is in degrees. Notes one that looks so.
void note_doubts_of_mesh(const TerrainOptions& options, Terrain& terrain);

}  // namespace parpath
