#pragma once

#include <filesystem>
#include <string_view>

#include "scenarios/input/raster/raster.hpp"

namespace parpath {

Raster read_with_gdal(const std::filesystem::path& path);

/// Esri's text grid. GDAL reads a word that is no number as 0, and rounds to single precision.
Raster read_ascii_grid(const std::filesystem::path& path);
bool is_ascii_grid_keyword(std::string_view lower_case_word);

}  // namespace parpath
