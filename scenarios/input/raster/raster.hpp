#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/input/gis/map_frame.hpp"
#include "scenarios/input/gis/place_on_map.hpp"
#include "scenarios/scenario/input.hpp"

namespace parpath {

/// row x columns + column.
using CellId = std::uint32_t;

/// A cell, with its column for x and its row for y.
inline Point in_grid(const Grid& grid, CellId cell, double z) {
  const std::uint32_t row = cell / grid.columns;
  return {1.0 * (cell % grid.columns), 1.0 * row, z};
}

/// One band of a raster file, and where it lies on the map.
struct Raster : Grid {
  std::filesystem::path path;
  std::vector<double> values;  ///< row by row from the top; NaN is nodata
  int band_count = 1;

  // What the file says of its values.
  double scale = 1;  ///< which read_raster has applied, with the offset
  double offset = 0;
  std::string value_unit;
  std::optional<double> metres_per_value;
  bool counts_depths = false;
  bool has_palette = false;
  std::vector<std::uint16_t> green_and_blue;  ///< of a colour picture: 256 x green + blue

  std::optional<CellId> first_undeclared_nan;
  /// A cell, and its stored value, which is one of those that usually mean nodata.
  std::optional<std::pair<CellId, double>> doubtful_nodata;

  MapFrame frame;

  /// What had to be assumed, for the user to know.
  std::vector<std::string> notes;

  CellId cell(std::int64_t row, std::int64_t column) const {
    return static_cast<CellId>(row * columns + column);
  }
  std::size_t cell_count() const { return std::size_t{rows} * columns; }
  bool has_data(CellId cell) const { return !std::isnan(values[cell]); }

  Point flat_centre(CellId cell) const;

  /// With the cell's value for z.
  Point centre(CellId cell) const;

  /// Three cells, with the column for x, the row for y and the value for z.
  std::array<Point, 3> in_grid(const Triangle& cells) const;

  /// A point of the map likewise, with whole numbers at the cells' centres.
  Point in_grid(double x, double y) const;

  /// Around the cells' centres.
  Box extent() const;

  /// Empty if the point is off the raster.
  std::optional<CellId> cell_at(double x, double y) const;

  /// Refuses a place that is off the raster or on nodata.
  CellId locate(const Place& place) const;

  /// Refuses a size that cannot be held, before anything is allocated.
  void set_size(std::uint64_t column_count, std::uint64_t row_count);

  void set_value(CellId cell, double value, bool is_nodata) {
    if (std::isnan(value) && !is_nodata && !first_undeclared_nan) first_undeclared_nan = cell;
    values[cell] = is_nodata ? std::numeric_limits<double>::quiet_NaN() : value;
  }

  /// Gives whether any cell had that value.
  bool mark_as_nodata(double mark);

  /// The refusal of `doubtful_nodata`.
  Error undeclared_nodata() const;

  void note_other_bands();

  /// How to name its cells, for the user.
  std::string numbering() const;
};

/// Reads the first band. `crs`, if not empty, overrides the file's coordinate system.
Raster read_raster(const std::filesystem::path& path, const std::string& crs,
                   const NodataOptions& nodata);

}  // namespace parpath
