#include "algorithms/partition/partition.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/support/sorted.hpp"

namespace parpath {

Partition::Partition(GraphKind kind, Sharing sharing, std::vector<Rank> owners)
    : kind_(kind), sharing_(sharing), owners_(std::move(owners)) {}

void Partition::set_nodes(std::vector<std::vector<NodeRun>> nodes_of_rank,
                          std::uint32_t node_count) {
  nodes_of_rank_ = std::move(nodes_of_rank);
  is_shared_.resize(node_count);
  std::vector<bool> is_held(node_count);
  for (Rank rank = 0; rank < rank_count(); ++rank) {
    numbering(rank).for_each([&](NodeId, GlobalNode node) {
      if (sharing_ == Sharing::ghosts && owner_of(node) == no_owner) return;
      if (is_held[index_of(node)]) is_shared_[index_of(node)] = true;
      is_held[index_of(node)] = true;
    });
  }
  shared_node_count_ = std::count(is_shared_.begin(), is_shared_.end(), true);

  for (Rank rank = 0; rank < rank_count(); ++rank) {
    numbering(rank).for_each([&](NodeId local, GlobalNode node) {
      if (is_shared_[index_of(node)]) holdings_.push_back({node, rank, local});
    });
  }
  std::ranges::sort(holdings_);
}

void Partition::pack(Rank rank, Packer& out) const {
  std::vector<NodeId> owned;
  std::vector<Border::Copy> copies;
  std::vector<Rank> neighbours;
  numbering(rank).for_each([&](NodeId local, GlobalNode node) {
    if (owner_of(node) == rank) owned.push_back(local);
    if (!is_shared_[index_of(node)]) return;
    for (const Holding& other : std::ranges::equal_range(holdings_, node, {}, &Holding::node)) {
      if (other.rank == rank) continue;
      const bool must_be_told = !is_ghost(other.rank, node);
      if (must_be_told) copies.push_back({local, other.rank, other.local});
      if (must_be_told || !is_ghost(rank, node)) neighbours.push_back(other.rank);
    }
  });
  sort_and_drop_repeats(neighbours);

  out.put_array(nodes_of_rank_[rank]);
  out.put_array(owned);
  Border::pack(sharing_, numbering(rank).node_count(), copies, neighbours, out);
  out.put(kind_);
  pack_graph(rank, out);
}

}  // namespace parpath
