#include "algorithms/partition/border.hpp"

#include <algorithm>

#include "algorithms/support/sorted.hpp"

namespace parpath {

void Border::pack(Sharing sharing, NodeId node_count, std::span<const Copy> copies,
                  std::span<const Rank> neighbours, Packer& out) {
  std::vector<NodeId> shared;
  for (const Copy& copy : copies) {
    if (shared.empty() || shared.back() != copy.node) shared.push_back(copy.node);
  }
  const auto words = RankedBits::build(shared, node_count);
  const Grouped<BorderLink> links(shared.size(), [&](auto add) {
    for (const auto& [node, rank, node_there, lightest_arc] : copies) {
      add(RankedBits(words).members_below(node), {node, place_in(neighbours, rank), node_there});
    }
  });
  out.put(sharing);
  out.put_array(neighbours);
  out.put_array(words);
  links.pack(out);
  if (sharing != Sharing::mirrors) return;
  std::vector<double> lightest_arcs;
  for (const Copy& copy : copies) lightest_arcs.push_back(copy.lightest_arc);
  out.put_array(lightest_arcs);
}

void Border::follow_holders(std::span<const Holders> holders, Rank rank, Rank rank_count) {
  holders_ = holders;
  rank_ = rank;
  for (Rank other = 0; other < rank_count; ++other) {
    if (other != rank) all_others_.push_back(other);
  }
}

}  // namespace parpath
