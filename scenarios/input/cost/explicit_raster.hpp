#pragma once

#include "scenarios/input/explicit_graph.hpp"
#include "scenarios/input/raster/raster.hpp"

namespace parpath {

/// A cost raster's graph written out arc by arc, straight from its definition. Its nodes are the
/// cells with data, in order, and then one more that has no arcs.
ExplicitGraph explicit_raster(const Raster& costs, std::uint32_t radius);

}  // namespace parpath
