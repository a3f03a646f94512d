#include "scenarios/query/near_shortest/detours.hpp"

#include <queue>

namespace parpath {

// Dijkstra's method on the arcs' detours finds the most slack with which each node can be reached.
std::vector<Detour> detours_in(const Corridor& corridor) {
  std::vector<Detour> detours;
  if (corridor.empty() || corridor.optimum() <= 0) return detours;
  std::vector<bool> is_done(corridor.nodes.size());
  std::priority_queue<std::pair<double, NodeId>> most_slack;
  most_slack.emplace(corridor.slack, corridor.source);
  while (!most_slack.empty()) {
    const double slack = most_slack.top().first;
    const NodeId node = most_slack.top().second;
    most_slack.pop();
    if (is_done[node]) continue;
    is_done[node] = true;
    corridor.for_each_arc(node, slack, [&](const Corridor::Arc& arc) {
      if (!is_done[arc.head]) most_slack.emplace(slack - arc.detour, arc.head);
      detours.push_back({corridor.nodes[node].global, corridor.nodes[arc.head].global,
                         std::max(0.0, corridor.slack - slack + arc.detour) / corridor.optimum()});
    });
  }
  return detours;
}

}  // namespace parpath
