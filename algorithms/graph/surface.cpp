#include "algorithms/graph/surface.hpp"

namespace parpath {

double slope_weight(const std::array<Point, 3>& corners) {
  const auto& [a, b, c] = corners;
  const Point longest = std::ranges::max({b - a, c - b, a - c}, {}, length);
  if (length(longest) == 0) return 1;

  // Below this, the normal's direction is rounding noise.
  constexpr double least_thickness = 1e-12;
  const Point normal = cross(b - a, c - a);
  if (length(normal) <= least_thickness * dot(longest, longest)) {
    return 1 + std::abs(longest.z) / length(longest);
  }
  return 1 + length({normal.x, normal.y, 0}) / length(normal);
}

}  // namespace parpath
