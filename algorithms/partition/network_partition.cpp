#include "algorithms/partition/network_partition.hpp"

#include "algorithms/support/random.hpp"

namespace parpath {

namespace {

Grouped<Arc> deal_arcs(std::span<const Arc> arcs, const std::vector<Rank>& owners, Rank rank_count,
                       Cut cut) {
  if (cut == Cut::as_in_papers || rank_count == 1) {
    return {static_cast<std::size_t>(rank_count), [&](auto add) {
              for (const Arc& arc : arcs) add(owners[arc.tail], arc);
            }};
  }
  std::vector<std::uint32_t> degrees(owners.size());
  for (const Arc& arc : arcs) {
    ++degrees[arc.tail];
    ++degrees[arc.head];
  }
  const auto by_degree = [&](std::uint32_t node) {
    return std::pair(degrees[node], scramble(node));
  };
  return {static_cast<std::size_t>(rank_count), [&](auto add) {
            for (const Arc& arc : arcs)
              add(owners[std::ranges::min(arc.tail, arc.head, {}, by_degree)], arc);
          }};
}

}  // namespace

NetworkPartition::NetworkPartition(std::span<const Arc> arcs, const std::vector<Rank>& owners,
                                   Rank rank_count, Cut cut)
    : Partition(GraphKind::network, cut == Cut::by_arcs ? Sharing::mirrors : Sharing::ghosts,
                owned_runs(owners), rank_count),
      cut_(cut),
      arcs_of_rank_(deal_arcs(arcs, owners, rank_count, cut)),
      local_of_node_(owners.size()) {
  std::vector<std::vector<std::uint32_t>> held(rank_count);
  for (std::uint32_t node = 0; node < owners.size(); ++node) held[owners[node]].push_back(node);

  std::vector<std::vector<NodeRun>> nodes_of_rank(rank_count);
  std::vector<Rank> last_holder(owners.size(), no_owner);
  for (Rank rank = 0; rank < rank_count; ++rank) {
    for (const Arc& arc : arcs_of_rank_[rank]) {
      for (const std::uint32_t end : {arc.tail, arc.head}) {
        if (owners[end] != rank && std::exchange(last_holder[end], rank) != rank)
          held[rank].push_back(end);
      }
    }
    if (rank_count > 1) std::ranges::sort(held[rank]);
    for (const std::uint32_t node : held[rank]) append_nodes(nodes_of_rank[rank], node, 1);
  }
  set_nodes(std::move(nodes_of_rank), static_cast<std::uint32_t>(owners.size()));
  if (cut == Cut::by_arcs && rank_count > 1) find_lightest_arcs();
}

void NetworkPartition::number_locally(Rank rank) const {
  numbering(rank).for_each(
      [&](NodeId local, GlobalNode node) { local_of_node_[index_of(node)] = local; });
}

void NetworkPartition::find_lightest_arcs() {
  for (Rank rank = 0; rank < rank_count(); ++rank) {
    number_locally(rank);
    auto& lightest = lightest_arcs_.emplace_back(numbering(rank).node_count(), unreached);
    for (const Arc& arc : arcs_of_rank_[rank])
      lightest[local_of_node_[arc.tail]] = std::min(lightest[local_of_node_[arc.tail]], arc.cost);
    // A mirror that only receives arcs is told at once, so that it stops making offers.
    std::ranges::replace(lightest, unreached, 0);
  }
}

void NetworkPartition::pack_graph(Rank rank, Packer& out) const {
  number_locally(rank);
  const NodeId node_count = numbering(rank).node_count();
  Grouped<OutArc> arcs_from(node_count, [&](auto add) {
    for (const Arc& arc : arcs_of_rank_[rank])
      add(local_of_node_[arc.tail], {local_of_node_[arc.head], arc.cost});
  });
  for (NodeId node = 0; cut_ == Cut::by_arcs && node < node_count; ++node) {
    std::ranges::sort(arcs_from.items_of(node), [](const OutArc& a, const OutArc& b) {
      return a.cost != b.cost ? a.cost < b.cost : a.head < b.head;
    });
  }
  out.put(NetworkGraph::Heading{node_count, cut_ == Cut::by_arcs ? 1U : 0U});
  arcs_from.pack(out);
}

}  // namespace parpath
