#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/input/map_frame.hpp"
#include "scenarios/input/place.hpp"

namespace parpath {

/// row x columns + column.
using CellId = std::uint32_t;

/// One band of a raster file, and where it lies on the map.
struct Raster {
  std::filesystem::path path;
  std::uint32_t columns = 0;
  std::uint32_t rows = 0;
  std::vector<double> values;  ///< row by row from the top; NaN is nodata
  std::string value_unit;      ///< as the file names it, if it does

  /// As GDAL has it: x = [0] + column x [1] + row x [2], y = [3] + column x [4] + row x [5], with
  /// whole numbers at the cells' corners.
  std::array<double, 6> transform{0, 1, 0, 0, 0, -1};
  MapFrame frame;

  /// What had to be assumed, for the user to know.
  std::vector<std::string> notes;

  CellId cell(std::int64_t row, std::int64_t column) const {
    return static_cast<CellId>(row * columns + column);
  }
  bool has_data(CellId cell) const { return !std::isnan(values[cell]); }

  /// With the cell's value for z.
  Point centre(CellId cell) const;

  /// Three cells, with the column for x, the row for y and the value for z.
  std::array<Point, 3> in_grid(const Triangle& cells) const;

  /// Around the cells' centres.
  Box extent() const;

  /// Empty if the point is off the raster.
  std::optional<CellId> cell_at(double x, double y) const;

  /// Refuses a place that is off the raster or on nodata.
  CellId locate(const Place& place) const;

  /// Refuses a size that cannot be held, before anything is allocated.
  void allocate(std::uint64_t column_count, std::uint64_t row_count);
};

/// Reads the first band. `crs`, if not empty, overrides the file's coordinate system.
Raster read_raster(const std::filesystem::path& path, const std::string& crs);

}  // namespace parpath
