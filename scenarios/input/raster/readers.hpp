#pragma once

#include "scenarios/input/raster/raster.hpp"

namespace parpath {

// These give the values as they are stored, with NaN for the nodata that the file declares.

Raster read_with_gdal(const std::filesystem::path& path);

/// The text grids of Esri and GRASS. GDAL reads a word that is no number as 0, and rounds to single
/// precision. `nodata_words` are in lower case.
Raster read_ascii_grid(const std::filesystem::path& path, std::vector<std::string> nodata_words);

bool is_ascii_grid_keyword(std::string_view lower_case_word);

/// Files often give their nodata and their cells to different numbers of digits.
inline bool is_nodata(double value, double mark) {
  if (value == mark || (std::isnan(value) && std::isnan(mark))) return true;
  if (std::abs(mark) > 1e30) return std::abs(value / mark - 1) < 1e-5;
  return std::abs(value - mark) < 1e-7 * std::abs(mark) &&
         static_cast<float>(value) == static_cast<float>(mark) &&
         (value != std::floor(value) || mark != std::floor(mark) || std::abs(mark) > 1e15);
}

}  // namespace parpath
