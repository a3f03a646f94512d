#include "algorithms/partition/partition.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/support/sorted.hpp"

namespace parpath {

void append_owned_runs(std::span<const Rank> owners, std::uint32_t first_node,
                       std::vector<OwnedRun>& runs) {
  for (std::uint32_t first = 0, end = 0; first < owners.size(); first = end) {
    while (end < owners.size() && owners[end] == owners[first]) ++end;
    if (owners[first] != no_owner)
      runs.push_back({first_node + first, first_node + end, owners[first]});
  }
}

Partition::Partition(GraphKind kind, Sharing sharing, std::vector<OwnedRun> owned, Rank rank_count)
    : kind_(kind), sharing_(sharing), owned_(std::move(owned)), owned_by_rank_(rank_count) {
  for (const OwnedRun& run : owned_) owned_by_rank_[run.owner].push_back(run);
}

Rank Partition::owner_of(GlobalNode node) const {
  const auto run = std::ranges::upper_bound(owned_, index_of(node), {}, &OwnedRun::end);
  return run != owned_.end() && run->first <= index_of(node) ? run->owner : no_owner;
}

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

void Partition::give_all_nodes_to_each(std::uint32_t node_count) {
  shared_node_count_ = node_count;
  nodes_of_rank_.assign(owned_by_rank_.size(), {{GlobalNode{0}, 0, node_count}});
}

std::span<const Partition::Holding> Partition::partners_of(Rank rank, GlobalNode node) const {
  const auto all = std::ranges::equal_range(holdings_, node, {}, &Holding::node);
  if (sharing_ != Sharing::mirrors || owner_of(node) == rank) return all;
  return std::ranges::equal_range(all, owner_of(node), {}, &Holding::rank);
}

void Partition::pack(Rank rank, Packer& out) const {
  std::vector<NodeId> owned;
  owned.reserve(numbering(rank).node_count());
  for (const OwnedRun& run : owned_by(rank)) {
    const NodeId first = numbering(rank).local(GlobalNode{run.first}).value();
    for (NodeId node = first; node < first + (run.end - run.first); ++node) owned.push_back(node);
  }
  std::vector<Border::Copy> copies;
  std::vector<Rank> neighbours;
  numbering(rank).for_each([&](NodeId local, GlobalNode node) {
    if (!is_shared_[index_of(node)]) return;
    for (const Holding& other : partners_of(rank, node)) {
      if (other.rank == rank) continue;
      const bool must_be_told = sharing_ == Sharing::mirrors || !is_ghost(other.rank, node);
      // An owner hears at once, whatever its arcs.
      const double lightest =
          is_ghost(other.rank, node) ? lightest_arc_from(other.rank, other.local) : 0;
      if (must_be_told) copies.push_back({local, other.rank, other.local, lightest});
      if (must_be_told || !is_ghost(rank, node)) neighbours.push_back(other.rank);
    }
  });
  sort_and_drop_repeats(neighbours);
  std::ranges::sort(copies, {}, [](const Border::Copy& copy) {
    return std::tuple(copy.node, copy.lightest_arc, copy.rank);
  });

  out.put_array(nodes_of_rank_[rank]);
  out.put_array(owned);
  Border::pack(sharing_, numbering(rank).node_count(), copies, neighbours, out);
  out.put(kind_);
  pack_graph(rank, out);
}

}  // namespace parpath
