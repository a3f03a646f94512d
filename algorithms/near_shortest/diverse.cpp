#include "algorithms/near_shortest/diverse.hpp"

#include <algorithm>
#include <queue>

namespace parpath {
namespace {

struct PartialPath {
  /// Which is to be taken later.
  friend bool operator<(const PartialPath& a, const PartialPath& b) {
    return std::tie(b.shared, a.slack, b.node, b.before) <
           std::tie(a.shared, b.slack, a.node, a.before);
  }

  std::size_t shared;
  double slack;
  NodeId node;
  std::size_t before;  ///< among those settled
};

// Taken in order of overlap, a way to a node is worth keeping only if it has more slack than every
// earlier one. That also rules out loops.
DiversePath least_overlapping(const Corridor& corridor, const std::vector<bool>& is_used,
                              bool may_go_direct) {
  std::vector<double> most_slack(corridor.nodes.size(), -1);
  std::vector<PartialPath> settled;
  std::priority_queue<PartialPath> waiting;
  waiting.push({0, corridor.slack, corridor.source, 0});
  while (settled.empty() || settled.back().node != Corridor::target) {
    if (waiting.empty()) return {};
    const PartialPath way = waiting.top();
    waiting.pop();
    if (way.slack <= most_slack[way.node]) continue;
    most_slack[way.node] = way.slack;
    corridor.for_each_arc(way.node, way.slack, [&](const Corridor::Arc& arc) {
      if (!may_go_direct && settled.empty() && arc.head == Corridor::target) return;
      if (way.slack - arc.detour <= most_slack[arc.head]) return;
      waiting.push({way.shared + (is_used[arc.head] ? 1 : 0), way.slack - arc.detour, arc.head,
                    settled.size()});
    });
    settled.push_back(way);
  }

  DiversePath found{{settled.back().slack, {}}, settled.back().shared};
  for (std::size_t at = settled.size() - 1; at != 0; at = settled[at].before)
    found.path.nodes.push_back(settled[at].node);
  found.path.nodes.push_back(corridor.source);
  std::ranges::reverse(found.path.nodes);
  return found;
}

}  // namespace

std::vector<DiversePath> find_diverse_paths(const Corridor& corridor, std::size_t count) {
  std::vector<DiversePath> paths;
  std::vector<bool> is_used(corridor.nodes.size());
  while (paths.size() < count && !corridor.empty()) {
    // A path of one arc overlaps nothing, and would win every time.
    const auto is_direct = [](const DiversePath& one) { return one.path.nodes.size() == 2; };
    DiversePath next = least_overlapping(corridor, is_used, std::ranges::none_of(paths, is_direct));
    const auto is_same = [&](const DiversePath& earlier) {
      return earlier.path.nodes == next.path.nodes;
    };
    if (next.path.nodes.empty() || std::ranges::any_of(paths, is_same)) break;
    for (const NodeId node : next.path.nodes) is_used[node] = node != Corridor::target;
    paths.push_back(std::move(next));
  }
  return paths;
}

}  // namespace parpath
