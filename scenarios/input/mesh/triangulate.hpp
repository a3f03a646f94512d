#pragma once

#include <span>
#include <vector>

#include "algorithms/graph/geometry.hpp"

namespace parpath {

/// Cuts a polygon into triangles that stay inside it. A convex one becomes a fan from its first
/// corner.
void triangulate(std::span<const VertexId> polygon, std::span<const Point> points,
                 std::vector<Triangle>& triangles);

}  // namespace parpath
