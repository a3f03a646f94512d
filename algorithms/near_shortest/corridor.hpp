#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/partition/whole_graph.hpp"

namespace parpath {

/// The part of a graph that near-shortest paths can use, trimmed by the shortest-path trees from
/// the source and to the target.
///
/// An arc is priced by its detour, c(u, v) + d'(v) - d'(u): what it takes from a path's slack. Each
/// node's arcs are in order of that, and the first is the tree's. Nodes are numbered in order of
/// d', from the target at 0, so the numbers only fall along the tree.
class Corridor {
 public:
  struct Arc {
    double detour;
    double least_detour_beyond;  ///< of any arc that leaves the tree's path from the head
    NodeId head;
    std::uint32_t first_arc_of_head;
  };

  struct Node {
    double to_target;
    GlobalNode global;
    std::uint32_t first_arc;
  };

  static constexpr NodeId target = 0;

  /// Costs this close to the bound, as a fraction of it, are within it, so ties survive rounding.
  static constexpr double tolerance = 1e-11;

  /// Gives the work that it took.
  static WorkCounts pack(const WholeGraph& graph, GlobalNode start, GlobalNode goal, double epsilon,
                         Packer& out);

  explicit Corridor(Unpacker& in)
      : source(in.get<NodeId>()),
        slack(in.get<double>()),
        nodes(in.get_array<Node>()),
        arcs(in.get_array<Arc>()) {}

  /// No path leads to the target.
  bool empty() const { return nodes.empty(); }

  double optimum() const { return nodes[source].to_target; }
  double cost_with(double slack_left) const { return optimum() + (slack - slack_left); }

  /// Calls `visit` for each arc out of `node` that a path with this slack can afford.
  void for_each_arc(NodeId node, double slack_left, const auto& visit) const {
    for (const Arc* arc = &arcs[nodes[node].first_arc]; arc->detour <= slack_left; ++arc)
      visit(*arc);
  }

  /// Extends a path along the tree, to the target.
  void complete(std::vector<NodeId>& path) const {
    while (path.back() != target) path.push_back(arcs[nodes[path.back()].first_arc].head);
  }

  NodeId source;
  double slack;  ///< at the source: the bound less the optimum
  std::span<const Node> nodes;

  /// Each node's end with one that no path can afford, and so do all: arc 0 is such. The target has
  /// a free arc to itself, so that a path that is already there needs no rule of its own.
  std::span<const Arc> arcs;
};

/// A path in a corridor.
struct CorridorPath {
  /// The cheaper first. Ties are in the order of their nodes, whoever found them.
  friend bool operator<(const CorridorPath& a, const CorridorPath& b) {
    return a.slack_left != b.slack_left ? a.slack_left > b.slack_left : a.nodes < b.nodes;
  }

  double slack_left = 0;
  std::vector<NodeId> nodes;

  static auto fields(auto& self) { return std::tie(self.slack_left, self.nodes); }
};

}  // namespace parpath
