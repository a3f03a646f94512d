#include "scenarios/input/terrain/triangle_fit.hpp"

#include <algorithm>

#include "scenarios/input/raster/cells_under.hpp"

namespace parpath {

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
  for_cells_under(
      heights_, heights_.in_grid(triangle), whole_square,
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
  for_cells_under(
      heights_, corner, left_out ? whole_square : 0, [&](CellId cell, double x, double y) {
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
