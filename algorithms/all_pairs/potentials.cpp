#include "algorithms/all_pairs/potentials.hpp"

#include <algorithm>
#include <cmath>

namespace parpath {
namespace {

/// Any cycle among the arcs that last lowered each node is a negative one.
std::vector<Arc> cycle_among(const std::vector<const Arc*>& arc_into) {
  constexpr NodeId no_walk = ~NodeId{0};
  std::vector<NodeId> walk_of(arc_into.size(), no_walk);
  for (NodeId start = 0; start < arc_into.size(); ++start) {
    NodeId node = start;
    for (; arc_into[node] != nullptr && walk_of[node] == no_walk; node = arc_into[node]->tail)
      walk_of[node] = start;
    if (walk_of[node] != start) continue;
    std::vector<Arc> cycle{*arc_into[node]};
    while (cycle.back().tail != node) cycle.push_back(*arc_into[cycle.back().tail]);
    std::ranges::reverse(cycle);
    std::ranges::rotate(cycle, std::ranges::min_element(cycle, {}, &Arc::tail));
    return cycle;
  }
  return {};
}

}  // namespace

Potentials Potentials::of(NodeId node_count, std::span<const Arc> arcs) {
  // So that 0.3 - 0.1 - 0.2 is no negative cycle.
  constexpr double rounding = 1e-13;
  if (std::ranges::none_of(arcs, [](const Arc& arc) { return arc.cost < 0; })) return {};

  std::vector<double> potentials(node_count);
  std::vector<const Arc*> arc_into(node_count);
  for (bool has_fallen = true; has_fallen;) {
    has_fallen = false;
    for (const Arc& arc : arcs) {
      const double offer = potentials[arc.tail] + arc.cost;
      if (offer >= potentials[arc.head] - rounding * (std::abs(arc.cost) - potentials[arc.tail]))
        continue;
      potentials[arc.head] = offer;
      arc_into[arc.head] = &arc;
      has_fallen = true;
    }
    if (auto cycle = cycle_among(arc_into); !cycle.empty()) return {{}, std::move(cycle)};
  }
  return {std::move(potentials), {}};
}

}  // namespace parpath
