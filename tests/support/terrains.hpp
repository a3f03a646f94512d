#pragma once

#include <functional>
#include <string>
#include <vector>

#include "algorithms/graph/steiner_terrain.hpp"
#include "algorithms/graph/surface.hpp"
#include "algorithms/job/problem.hpp"
#include "algorithms/job/rank_report.hpp"

namespace parpath::test {

/// A jittered `side` x `side` grid of hills with slope weights; `hole_share` of its faces are gone.
Surface random_surface(std::uint64_t seed, std::uint32_t side, double hole_share = 0);

std::string as_off(const Surface& surface);

/// An Esri grid with its lower left corner at 1000, 2000 and cells 10 wide. NaN becomes nodata.
std::string as_ascii_grid(int rows, int columns, const std::function<double(int, int)>& value);

/// One-to-all on one rank in this process. Gives the cost of each of the surface's vertices.
std::vector<double> vertex_costs(const Surface& surface, const SteinerPlacement& placement,
                                 VertexId source);

}  // namespace parpath::test
