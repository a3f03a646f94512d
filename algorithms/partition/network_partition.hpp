#pragma once

#include <span>
#include <vector>

#include "algorithms/graph/network.hpp"
#include "algorithms/partition/partition.hpp"

namespace parpath {

/// A rank holds the nodes that it owns, their arcs, and a ghost of each node that those lead to.
class NetworkPartition final : public Partition {
 public:
  NetworkPartition(std::span<const Arc> arcs, const std::vector<Rank>& owners, Rank rank_count);

 private:
  void pack_graph(Rank rank, Packer& out) const override;

  Grouped<Arc> arcs_of_rank_;
  mutable std::vector<NodeId> local_of_node_;  ///< scratch, for the rank being packed
};

}  // namespace parpath
