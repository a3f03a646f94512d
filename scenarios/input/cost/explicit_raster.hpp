#pragma once

#include "algorithms/graph/cost_grid.hpp"
#include "scenarios/input/explicit_graph.hpp"
#include "scenarios/input/raster/raster.hpp"

namespace parpath {

/// Every step of a cost raster, from the definition alone. The nodes are the cells with data, in
/// order, and then one that nothing reaches. Steps are measured here too, unless `ground_lengths`
/// gives them for each row.
ExplicitGraph explicit_raster(const Raster& costs, std::uint32_t radius,
                              std::span<const StepLengths> ground_lengths);

}  // namespace parpath
