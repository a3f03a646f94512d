#pragma once

#include <array>
#include <vector>

#include "algorithms/graph/geometry.hpp"

namespace parpath {

/// A triangulated surface with a weight on each face: a terrain, or any other polyhedron.
struct Surface {
  std::vector<Point> positions;     ///< in a Cartesian frame, where lengths are measured
  std::vector<Triangle> triangles;  ///< each with three different corners
  std::vector<double> weights;      ///< one for each triangle

  /// For hiking only. The positions are then on the level ground, with these heights above them,
  /// and an arc costs the seconds that it takes to walk, by Tobler's function.
  std::vector<double> heights{};
};

/// 1 + the sine of a face's tilt from the horizontal, with z up. A face of no area has no tilt,
/// and weighs 1.
double slope_weight(const std::array<Point, 3>& corners);

}  // namespace parpath
