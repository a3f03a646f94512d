// Seeded inputs, named "gen:NAME,key=value,..." in place of a file. A name gives the same input on
// every machine. docs/inputs.md lists them.
#pragma once

#include <filesystem>
#include <string>

#include "scenarios/input/mesh/readers.hpp"
#include "scenarios/input/raster/raster.hpp"

namespace parpath {

PolygonMesh generate_terrain(const std::string& name);
Raster generate_costs(const std::string& name);

}  // namespace parpath
