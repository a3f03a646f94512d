#pragma once

#include <span>
#include <vector>

#include "algorithms/graph/network.hpp"
#include "algorithms/partition/ownership.hpp"
#include "algorithms/partition/partition.hpp"

namespace parpath {

/// As in the papers, a rank holds the nodes that it owns, their arcs, and a ghost of each node that
/// those lead to.
///
/// Cut by arcs, an arc goes to the owner of the end that has fewer arcs, and the other end gets a
/// mirror there. So a hub is shared among the ranks, and costs one update for each rank where it
/// would have cost one for each arc.
class NetworkPartition final : public Partition {
 public:
  NetworkPartition(std::span<const Arc> arcs, const std::vector<Rank>& owners, Rank rank_count,
                   Cut cut);

 private:
  void pack_graph(Rank rank, Packer& out) const override;
  double lightest_arc_from(Rank rank, NodeId node) const override {
    return lightest_arcs_.empty() ? 0 : lightest_arcs_[rank][node];
  }
  void number_locally(Rank rank) const;
  void find_lightest_arcs();

  Cut cut_;
  Grouped<Arc> arcs_of_rank_;
  std::vector<std::vector<double>> lightest_arcs_;  ///< by rank and node
  mutable std::vector<NodeId> local_of_node_;       ///< scratch, for the rank being packed
};

}  // namespace parpath
