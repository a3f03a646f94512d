#include "algorithms/graph/surface.hpp"

namespace parpath {

double slope_weight(const std::array<Point, 3>& corners) {
  const auto& [a, b, c] = corners;
  const Point normal = cross(b - a, c - a);
  if (length(normal) == 0) return 1;
  return 1 + length({normal.x, normal.y, 0}) / length(normal);
}

}  // namespace parpath
