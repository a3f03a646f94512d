#include "scenarios/input/cost/explicit_raster.hpp"

#include <numeric>

namespace parpath {
namespace {

/// The mean of the cells that the line between two centres passes through, found by walking it.
double mean_along(const Raster& costs, std::int64_t row, std::int64_t column, int down, int right) {
  double sum = 0;
  for (const double along : {0.125, 0.375, 0.625, 0.875}) {
    sum += costs.values[costs.cell(row + std::lround(along * down),
                                   column + std::lround(along * right))];
  }
  return sum / 4;
}

double distance_between(const Raster& costs, CellId from, CellId to) {
  Point a = costs.centre(from);
  Point b = costs.centre(to);
  a.z = b.z = 0;
  if (costs.frame.is_geographic()) return length(costs.frame.position(b) - costs.frame.position(a));
  // From the offsets, as large map coordinates leave few digits for a difference.
  const auto [start, end, unused] = costs.in_grid({from, to, to});
  const Point offset = end - start;
  const auto& t = costs.transform;
  return std::hypot(offset.x * t[1] + offset.y * t[2], offset.x * t[4] + offset.y * t[5]);
}

}  // namespace

ExplicitGraph explicit_raster(const Raster& costs, std::uint32_t radius) {
  std::vector<ExplicitGraph::Node> node_at(costs.values.size());
  ExplicitGraph::Node node_count = 0;
  for (CellId cell = 0; cell < node_at.size(); ++cell) {
    if (costs.has_data(cell)) node_at[cell] = node_count++;
  }

  ExplicitGraph::Arcs arcs;
  const int longest_squared = std::array{1, 2, 5}[radius];
  for (CellId cell = 0; cell < node_at.size(); ++cell) {
    const std::int64_t row = cell / costs.columns;
    const std::int64_t column = cell % costs.columns;
    for (int offset = 0; offset < 25; ++offset) {
      const int down = offset / 5 - 2;
      const int right = offset % 5 - 2;
      if (std::gcd(down, right) != 1 || down * down + right * right > longest_squared) continue;
      if (row + down < 0 || row + down >= costs.rows || column + right < 0 ||
          column + right >= costs.columns)
        continue;
      const CellId head = costs.cell(row + down, column + right);
      const double mean = mean_along(costs, row, column, down, right);
      if (!std::isnan(mean))
        arcs.add(node_at[cell], node_at[head], mean * distance_between(costs, cell, head));
    }
  }
  return {node_count + 1, std::move(arcs)};
}

}  // namespace parpath
