#include "algorithms/near_shortest/corridor.hpp"

#include <algorithm>
#include <tuple>

#include "algorithms/graph/network.hpp"
#include "algorithms/queue/heap.hpp"

namespace parpath {
namespace {

constexpr Corridor::Arc end_of_arcs{unreached, 0, 0, 0};

struct Tree {
  std::vector<double> costs;
  std::vector<NodeId> parents;
  std::vector<NodeId> order;  ///< in which its nodes were settled
};

/// Dijkstra's algorithm, for as long as `goes_on(node, cost)` of the node to be settled.
Tree grow_tree(NodeId node_count, NodeId root, const auto& arcs_from, const auto& goes_on,
               Work arc_kind, WorkCounts& work) {
  Tree tree{std::vector(node_count, unreached), std::vector(node_count, root), {}};
  Heap heap(node_count);
  heap.insert_or_lower(root, tree.costs[root] = 0);
  while (heap.size() > 0 && goes_on(heap.peek(), heap.least_cost())) {
    const NodeId node = tree.order.emplace_back(heap.take_next());
    for (const Offer& arc : arcs_from(node)) {
      ++work[arc_kind];
      if (tree.costs[node] + arc.cost >= tree.costs[arc.node]) continue;
      heap.insert_or_lower(arc.node, tree.costs[arc.node] = tree.costs[node] + arc.cost);
      tree.parents[arc.node] = node;
    }
  }
  work[Work::node] += tree.order.size();
  work[Work::queue_step] += heap.take_step_count();
  return tree;
}

/// The arcs that are not already too great a detour from the source's tree.
std::vector<Arc> plausible_arcs(const WholeGraph& graph, const Tree& forward, NodeId target,
                                double slack) {
  std::vector<Arc> arcs;
  for (const NodeId tail : forward.order) {
    if (tail == target) continue;
    for (const auto [cost, head, origin] : graph.arcs_from(tail)) {
      if (head != tail && head != forward.order[0] &&
          forward.costs[tail] + cost - forward.costs[head] <= slack)
        arcs.push_back({tail, head, cost});
    }
  }
  return arcs;
}

/// Of parallel arcs the cheapest is kept, as paths differ by their nodes.
void put_in_order(std::vector<Corridor::Arc>& arcs, NodeId next_on_tree) {
  std::ranges::sort(arcs, {}, [](const auto& arc) { return std::pair(arc.head, arc.detour); });
  const auto repeats = std::ranges::unique(arcs, {}, &Corridor::Arc::head);
  arcs.erase(repeats.begin(), repeats.end());
  std::ranges::sort(arcs, {}, [&](const auto& arc) {
    return std::tuple(arc.head != next_on_tree, arc.detour, arc.head);
  });
}

struct CorridorTables {
  NodeId source = 0;
  double slack = 0;
  std::vector<Corridor::Node> nodes;
  std::vector<Corridor::Arc> arcs;

  static auto fields(auto& self) {
    return std::tie(self.source, self.slack, self.nodes, self.arcs);
  }
};

CorridorTables trim_to_bound(const WholeGraph& graph, const Tree& forward, const Tree& backward,
                             const Grouped<Offer>& arcs_from, double bound) {
  constexpr NodeId trimmed = ~NodeId{0};
  std::vector<NodeId> number_of(graph.node_count(), trimmed);
  std::vector<NodeId> kept;
  for (const NodeId node : backward.order) {
    const bool leads_on = kept.empty() || number_of[backward.parents[node]] != trimmed;
    if (!leads_on || forward.costs[node] + backward.costs[node] > bound) continue;
    number_of[node] = static_cast<NodeId>(kept.size());
    kept.push_back(node);
  }

  std::vector<Corridor::Node> nodes;
  std::vector<Corridor::Arc> arcs{end_of_arcs};
  std::vector<double> least_detour;
  for (const NodeId node : kept) {
    std::vector<Corridor::Arc> own;
    if (nodes.empty()) own.push_back({0, 0, Corridor::target, 0});
    for (const auto [cost, head, origin] : arcs_from[node]) {
      const double via_head = cost + backward.costs[head];
      if (number_of[head] != trimmed && forward.costs[node] + via_head <= bound)
        own.push_back({via_head - backward.costs[node], 0, number_of[head], 0});
    }
    put_in_order(own, number_of[backward.parents[node]]);
    own.push_back(end_of_arcs);
    least_detour.push_back(nodes.empty() ? unreached
                                         : std::min(own[1].detour, least_detour[own[0].head]));
    ensure(arcs.size() + own.size() <= UINT32_MAX, "a corridor's arcs can be counted in 32 bits");
    nodes.push_back({backward.costs[node], graph.numbering().global(node),
                     static_cast<std::uint32_t>(arcs.size())});
    arcs.insert(arcs.end(), own.begin(), own.end());
  }
  for (Corridor::Arc& arc : arcs) {
    arc.least_detour_beyond = least_detour[arc.head];
    arc.first_arc_of_head = nodes[arc.head].first_arc;
  }
  return {number_of[forward.order[0]], 0, std::move(nodes), std::move(arcs)};
}

}  // namespace

WorkCounts Corridor::pack(const WholeGraph& graph, GlobalNode start, GlobalNode goal,
                          double epsilon, Packer& out) {
  const NodeId from = graph.numbering().local(start).value();
  const NodeId to = graph.numbering().local(goal).value();
  // Trimming is a little lax, so that rounding cannot lose a node; the search itself decides.
  double lax_bound = unreached;
  WorkCounts work;
  const Tree forward = grow_tree(
      graph.node_count(), from, [&](NodeId node) { return graph.arcs_from(node); },
      [&](NodeId node, double cost) {
        if (node == to) lax_bound = cost * (1 + epsilon) * (1 + 4 * tolerance);
        return cost <= lax_bound;
      },
      graph.arc_kind(), work);
  if (lax_bound == unreached) {
    out.put_any(CorridorTables());
    return work;
  }
  work[graph.arc_kind()] *= 2;  // They are all looked at again.

  const auto arcs = plausible_arcs(graph, forward, to, lax_bound - forward.costs[to]);
  const Grouped<Offer> arcs_into(graph.node_count(), [&](auto add) {
    for (const auto& arc : arcs) add(arc.head, {arc.cost, arc.tail});
  });
  const Grouped<Offer> arcs_from(graph.node_count(), [&](auto add) {
    for (const auto& arc : arcs) add(arc.tail, {arc.cost, arc.head});
  });
  const Tree backward = grow_tree(
      graph.node_count(), to, [&](NodeId node) { return arcs_into[node]; },
      [&](NodeId, double cost) { return cost <= lax_bound; }, Work::network_arc, work);

  CorridorTables tables = trim_to_bound(graph, forward, backward, arcs_from, lax_bound);
  tables.slack = backward.costs[from] * (epsilon + (1 + epsilon) * tolerance);
  out.put_any(tables);
  work[Work::network_arc] += 3 * arcs.size();  // Grouped each way, and trimmed.
  return work;
}

}  // namespace parpath
