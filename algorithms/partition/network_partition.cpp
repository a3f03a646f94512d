#include "algorithms/partition/network_partition.hpp"

#include "algorithms/support/sorted.hpp"

namespace parpath {

NetworkPartition::NetworkPartition(std::span<const Arc> arcs, const std::vector<Rank>& owners,
                                   Rank rank_count)
    : Partition(GraphKind::network, Sharing::ghosts, owned_runs(owners), rank_count),
      arcs_of_rank_(rank_count,
                    [&](auto add) {
                      for (const Arc& arc : arcs) add(owners[arc.tail], arc);
                    }),
      local_of_node_(owners.size()) {
  std::vector<std::vector<std::uint32_t>> held(rank_count);
  for (std::uint32_t node = 0; node < owners.size(); ++node) held[owners[node]].push_back(node);

  std::vector<std::vector<NodeRun>> nodes_of_rank(rank_count);
  for (Rank rank = 0; rank < rank_count; ++rank) {
    for (const Arc& arc : arcs_of_rank_[rank]) {
      if (owners[arc.head] != rank) held[rank].push_back(arc.head);
    }
    if (rank_count > 1) sort_and_drop_repeats(held[rank]);
    for (const std::uint32_t node : held[rank]) append_nodes(nodes_of_rank[rank], node, 1);
  }
  set_nodes(std::move(nodes_of_rank), static_cast<std::uint32_t>(owners.size()));
}

void NetworkPartition::pack_graph(Rank rank, Packer& out) const {
  numbering(rank).for_each(
      [&](NodeId local, GlobalNode node) { local_of_node_[index_of(node)] = local; });
  const NodeId node_count = numbering(rank).node_count();
  out.put(node_count);
  Grouped<OutArc>(node_count, [&](auto add) {
    for (const Arc& arc : arcs_of_rank_[rank])
      add(local_of_node_[arc.tail], {local_of_node_[arc.head], arc.cost});
  }).pack(out);
}

}  // namespace parpath
