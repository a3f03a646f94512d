#pragma once

#include <span>
#include <vector>

#include "algorithms/graph/geometry.hpp"

namespace parpath {

/// Of the points as seen from above, in an order that depends on the points alone.
std::vector<Triangle> delaunay_triangles(std::span<const Point> points);

}  // namespace parpath
