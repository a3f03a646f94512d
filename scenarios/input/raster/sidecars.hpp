// Files that stand beside a raster and say what its numbers mean.
#pragma once

#include "scenarios/input/raster/raster.hpp"

namespace parpath {

/// An ArcInfo .prj has a line such as "Zunits FEET", which GDAL passes over.
void read_height_unit(const std::filesystem::path& prj, Raster& raster);

/// The .prj and the .aux.xml of a text grid, if it has them.
std::vector<std::filesystem::path> sidecars_of(const std::filesystem::path& grid);

/// Takes the coordinate system, scale, offset, unit and nodata from those.
void read_sidecars(Raster& raster);

}  // namespace parpath
