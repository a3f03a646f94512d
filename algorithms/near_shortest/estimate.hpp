#pragma once

#include <optional>

#include "algorithms/near_shortest/corridor.hpp"

namespace parpath {

/// About how many paths there are, in a fraction of a second; nothing if even that takes too long.
///
/// It grows the tree of paths breadth first, and lets one beginning stand for all that are at the
/// same node with about the same slack. That one is drawn by lot, so the estimate has no bias.
std::optional<double> estimate_path_count(const Corridor& corridor);

}  // namespace parpath
