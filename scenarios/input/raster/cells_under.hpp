#pragma once

#include <algorithm>

#include "scenarios/input/raster/raster.hpp"

namespace parpath {

constexpr double whole_square = 0.5 - 1e-6;

/// Calls `visit(cell, column, row)` for the cells whose centre is in the closed triangle, or with a
/// `reach` of `whole_square`, for those whose square overlaps it. The corners are columns and rows,
/// with whole numbers at the cells' centres.
template <class Visit>
void for_cells_under(const Grid& grid, const std::array<Point, 3>& corners, double reach,
                     Visit visit) {
  const auto first_from = [&](double low) {
    return std::max(0LL, std::llround(std::ceil(low - reach - 1e-9)));
  };
  const auto last_to = [&](double high, std::uint32_t count) {
    return std::min(count - 1LL, std::llround(std::floor(high + reach + 1e-9)));
  };
  const Box box = bounding_box(corners);
  for (auto row = first_from(box.south); row <= last_to(box.north, grid.rows); ++row) {
    const auto y = static_cast<double>(row);
    double west = box.east;
    double east = box.west;
    for (int i = 0; i < 3; ++i) {
      const auto [low, high] = std::ranges::minmax(corners[i], corners[(i + 1) % 3], {}, &Point::y);
      if (low.y == high.y || low.y > y + reach || high.y < y - reach) continue;
      for (const double at : {std::max(low.y, y - reach), std::min(high.y, y + reach)}) {
        const double x = low.x + (high.x - low.x) * (at - low.y) / (high.y - low.y);
        west = std::min(west, x);
        east = std::max(east, x);
      }
    }
    for (auto column = first_from(west), last = last_to(east, grid.columns); column <= last;
         ++column) {
      visit(static_cast<CellId>(row * grid.columns + column), static_cast<double>(column), y);
    }
  }
}

}  // namespace parpath
