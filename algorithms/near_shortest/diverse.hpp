#pragma once

#include <vector>

#include "algorithms/near_shortest/corridor.hpp"

namespace parpath {

struct DiversePath {
  CorridorPath path;
  std::size_t shared_nodes;  ///< with the paths before it, its two ends not counted
};

/// A shortest path, and then each time the near-shortest path that has the fewest nodes in common
/// with all before it; of several, the cheapest. It ends early when that is one of them again.
///
/// It does not enumerate, so it is exact however many paths there are.
std::vector<DiversePath> find_diverse_paths(const Corridor& corridor, std::size_t count);

}  // namespace parpath
