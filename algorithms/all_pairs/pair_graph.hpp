#pragma once

#include <span>
#include <vector>

#include "algorithms/graph/network.hpp"
#include "algorithms/partition/whole_graph.hpp"

namespace parpath {

/// A graph of any kind with every arc stored, as the all-pairs kernels need it.
class PairGraph {
 public:
  /// `sites` become the first nodes. Of the others, those that have arcs follow.
  PairGraph(const WholeGraph& graph, std::vector<GlobalNode> sites);

  NodeId node_count() const { return static_cast<NodeId>(nodes_.size()); }
  GlobalNode global(NodeId node) const { return nodes_[node]; }
  NodeId local(GlobalNode node) const;

  /// The cheapest from each node to each other, by tail and then head; and negative loops.
  std::span<const Arc> arcs() const { return arcs_; }

  /// `unreached` if there is no arc.
  double cost(NodeId tail, NodeId head) const;

  bool is_undirected() const;

  /// Of all arcs, parallel ones too. Two opposite arcs of one cost are one road.
  double road_length() const { return road_length_; }

  /// A row of the hop matrix, from that row's distances: a tree of the arcs that account for them
  /// best. Keeping it inside Floyd's loop would double the work, and cycles of no cost could trap
  /// it.
  std::vector<NodeId> hops_from(NodeId source, std::span<const double> distances) const;

 private:
  std::span<const Arc> arcs_from(NodeId node) const {
    return std::span(arcs_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
  }

  std::vector<GlobalNode> nodes_;
  std::vector<Arc> arcs_;
  std::vector<std::size_t> starts_;
  double road_length_ = 0;
};

}  // namespace parpath
