#pragma once

#include "scenarios/input/raster/raster.hpp"
#include "scenarios/scenario/input.hpp"

namespace parpath {

/// Turns an elevation model's values into metres above its datum. Refuses what looks like nodata
/// or like colours, unless the user has said what it is.
void make_heights(std::optional<Heights> kind, Raster& raster);

}  // namespace parpath
