#include "algorithms/partition/border.hpp"

#include <algorithm>
#include <map>

namespace parpath {

BorderPlan::BorderPlan(std::span<const std::vector<NodeRun>> nodes_of_rank,
                       std::uint32_t node_count)
    : nodes_of_rank_(nodes_of_rank), is_shared_(node_count) {
  std::vector<bool> is_held(node_count);
  for (const auto& runs : nodes_of_rank) {
    NodeNumbering(runs).for_each([&](NodeId, GlobalNode global) {
      const std::uint32_t index = index_of(global);
      if (is_held[index] && !is_shared_[index]) {
        is_shared_[index] = true;
        ++shared_node_count_;
      }
      is_held[index] = true;
    });
  }
  for (Rank rank = 0; rank < std::ssize(nodes_of_rank); ++rank) {
    NodeNumbering(nodes_of_rank[rank]).for_each([&](NodeId local, GlobalNode global) {
      if (is_shared_[index_of(global)]) copies_.push_back({global, rank, local});
    });
  }
  std::ranges::sort(copies_);
}

void BorderPlan::pack(Rank rank, Packer& out) const {
  const NodeNumbering numbering(nodes_of_rank_[rank]);
  std::vector<NodeId> shared;
  std::vector<std::span<const Copy>> copies_of_shared;
  std::map<Rank, std::uint32_t> neighbour_index;
  numbering.for_each([&](NodeId local, GlobalNode global) {
    if (!is_shared_[index_of(global)]) return;
    shared.push_back(local);
    copies_of_shared.emplace_back(std::ranges::equal_range(copies_, global, {}, &Copy::global));
    for (const Copy& copy : copies_of_shared.back()) {
      if (copy.rank != rank) neighbour_index.try_emplace(copy.rank);
    }
  });

  std::vector<Rank> neighbours;
  for (auto& [neighbour, index] : neighbour_index) {
    index = static_cast<std::uint32_t>(neighbours.size());
    neighbours.push_back(neighbour);
  }
  const Grouped<BorderLink> links(shared.size(), [&](auto add) {
    for (std::size_t i = 0; i < shared.size(); ++i) {
      for (const Copy& copy : copies_of_shared[i]) {
        if (copy.rank != rank) add(i, {shared[i], neighbour_index[copy.rank], copy.local});
      }
    }
  });

  out.put_array(neighbours);
  out.put_array(RankedBits::build(shared, numbering.node_count()));
  links.pack(out);
}

}  // namespace parpath
