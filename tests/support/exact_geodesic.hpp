#pragma once

#include <vector>

#include "algorithms/graph/surface.hpp"

namespace parpath::test {

/// The true distance over a manifold surface to each of its vertices, from CGAL.
std::vector<double> exact_geodesic_distances(const Surface& surface, VertexId source);

}  // namespace parpath::test
