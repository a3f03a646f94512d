#pragma once

#include <optional>

#include "scenarios/input/raster/raster.hpp"

namespace parpath {

/// If the raster goes all the way round the globe, after how many columns. It may have one more,
/// which repeats the first.
std::optional<std::uint32_t> columns_round_the_globe(const Raster& raster);

}  // namespace parpath
