#include "scenarios/terrain/triangle_fit.hpp"

#include <algorithm>

namespace parpath {
namespace {

constexpr double whole_square = 0.5 - 1e-6;

/// Calls `visit(cell, column, row)` for the cells whose centre is in the closed triangle, or with a
/// `reach` of `whole_square`, for those whose square overlaps it.
template <class Visit>
void scan(const Raster& raster, const std::array<Point, 3>& corners, double reach, Visit visit) {
  constexpr double rounding = 1e-9;
  const Box box = bounding_box(corners);
  for (auto row = static_cast<std::int64_t>(box.south); row <= std::llround(box.north); ++row) {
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
    const auto last = std::llround(std::floor(east + reach + rounding));
    for (auto column = std::llround(std::ceil(west - reach - rounding)); column <= last; ++column) {
      visit(raster.cell(row, column), static_cast<double>(column), y);
    }
  }
}

}  // namespace

TriangleFit::TriangleFit(const Raster& heights)
    : heights_(heights),
      has_voids_(std::ranges::any_of(heights.values, [](double z) { return std::isnan(z); })) {
  double steps = 0;
  for (CellId cell = 1; cell < heights.values.size(); ++cell) {
    const double step = std::abs(heights.values[cell] - heights.values[cell - 1]);
    if (cell % heights.columns == 0 || std::isnan(step)) continue;
    mean_step_ += (step - mean_step_) / ++steps;
  }
  mean_step_ = std::max(mean_step_, 1e-9);  // On level ground, voids come before all else.
}

bool TriangleFit::touches_nodata(const Triangle& triangle) const {
  if (!has_voids_) return false;
  bool touches = false;
  scan(heights_, heights_.in_grid(triangle), whole_square,
       [&](CellId cell, double, double) { touches = touches || !heights_.has_data(cell); });
  return touches;
}

bool TriangleFit::is_on_rim(CellId cell) const {
  const std::uint32_t columns = heights_.columns;
  const auto is_void = [&](bool exists, CellId other) {
    return exists && !heights_.has_data(other);
  };
  return is_void(cell % columns > 0, cell - 1) || is_void(cell % columns + 1 < columns, cell + 1) ||
         is_void(cell >= columns, cell - columns) ||
         is_void(cell / columns + 1 < heights_.rows, cell + columns);
}

std::optional<TriangleFit::Misfit> TriangleFit::misfit(const Triangle& triangle,
                                                       const std::vector<bool>& is_vertex) const {
  const std::array<Point, 3> corner = heights_.in_grid(triangle);
  const Point normal = cross(corner[1] - corner[0], corner[2] - corner[0]);
  const Point middle = (corner[0] + corner[1] + corner[2]) * (1.0 / 3);
  const bool left_out = touches_nodata(triangle);

  // Among equally bad cells, the one nearest the middle gives the best-shaped triangles.
  std::pair<double, double> worst{-1, 0};
  Misfit misfit{0, 0, 0};
  scan(heights_, corner, left_out ? whole_square : 0, [&](CellId cell, double x, double y) {
    if (!heights_.has_data(cell) || is_vertex[cell]) return;
    ++misfit.cells_covered;
    const Point point{x, y, heights_.values[cell]};
    const double badness = left_out ? static_cast<double>(is_on_rim(cell))
                                    : std::abs(dot(normal, point - corner[0]) / normal.z);
    const Point off_middle{x - middle.x, y - middle.y, 0};
    if (const std::pair score{badness, -dot(off_middle, off_middle)}; score > worst) {
      worst = score;
      misfit.cell = cell;
    }
  });
  if (misfit.cells_covered == 0) return std::nullopt;
  const Box box = bounding_box(corner);
  misfit.error = left_out ? mean_step_ * length({box.width(), box.height(), 0}) : worst.first;
  return misfit;
}

}  // namespace parpath
