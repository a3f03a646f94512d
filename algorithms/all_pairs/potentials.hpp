#pragma once

#include <span>
#include <vector>

#include "algorithms/graph/network.hpp"

namespace parpath {

/// What Bellman-Ford finds from a source that has a free arc to every node.
struct Potentials {
  static Potentials of(NodeId node_count, std::span<const Arc> arcs);

  std::vector<double> of_node;      ///< empty if no arc is negative
  std::vector<Arc> negative_cycle;  ///< in order; if there is one, there are no potentials
};

}  // namespace parpath
