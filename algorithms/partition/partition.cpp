#include "algorithms/partition/partition.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/support/large_array.hpp"
#include "algorithms/support/sorted.hpp"

namespace parpath {

Partition::Partition(GraphKind kind, Sharing sharing, std::vector<Rank> owners)
    : kind_(kind), sharing_(sharing), owners_(std::move(owners)) {}

void Partition::set_nodes(std::vector<std::vector<NodeRun>> nodes_of_rank,
                          std::uint32_t node_count) {
  nodes_of_rank_ = std::move(nodes_of_rank);
  is_shared_.resize(node_count);
  std::vector<NodeRun> runs;
  for (const auto& of_rank : nodes_of_rank_)
    runs.insert(runs.end(), of_rank.begin(), of_rank.end());
  std::ranges::sort(runs, {}, &NodeRun::first_global);
  std::uint32_t held_up_to = 0;
  for (const NodeRun& run : runs) {
    const std::uint32_t end = index_of(run.first_global) + run.count;
    for (std::uint32_t node = index_of(run.first_global); node < std::min(end, held_up_to);
         ++node) {
      if (is_shared_[node] ||
          (sharing_ == Sharing::ghosts && owner_of(GlobalNode{node}) == no_owner))
        continue;
      is_shared_[node] = true;
      ++shared_node_count_;
    }
    held_up_to = std::max(held_up_to, end);
  }
  if (shared_node_count_ == 0) return;

  for (Rank rank = 0; rank < rank_count(); ++rank) {
    numbering(rank).for_each([&](NodeId local, GlobalNode node) {
      if (is_shared_[index_of(node)]) holdings_.push_back({node, rank, local});
    });
  }
  std::ranges::sort(holdings_);
}

void Partition::give_all_nodes_to_each(Rank rank_count) {
  shared_node_count_ = owners_.size();
  nodes_of_rank_.assign(rank_count,
                        {{GlobalNode{0}, 0, static_cast<std::uint32_t>(owners_.size())}});
}

void Partition::pack(Rank rank, Packer& out) const {
  auto owned =
      large_vector<NodeId>(std::min<std::size_t>(numbering(rank).node_count(), owners_.size()));
  std::size_t owned_count = 0;
  std::vector<Border::Copy> copies;
  std::vector<Rank> neighbours;
  numbering(rank).for_each([&](NodeId local, GlobalNode node) {
    if (owner_of(node) == rank) owned[owned_count++] = local;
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
  out.put_array(std::span(owned).first(owned_count));
  Border::pack(sharing_, numbering(rank).node_count(), copies, neighbours, out);
  out.put(kind_);
  pack_graph(rank, out);
}

}  // namespace parpath
