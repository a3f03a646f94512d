#include "algorithms/graph/network.hpp"

namespace parpath {

// The arcs of all the nodes are listed first, and then tried in one loop. A loop for each node
// would end in a mispredicted branch, which costs more than a road's two or three arcs.
Relaxation NetworkGraph::sweep(std::span<const Offer> nodes, LabelArrays labels) {
  constexpr std::uint32_t usual_most = 4;
  const OutArc* const all_arcs = arcs_from_.items().data();
  std::size_t count = 0;
  for (std::uint32_t i = 0; i < nodes.size(); ++i) {
    const auto arcs = arcs_from_[nodes[i].node];
    __builtin_prefetch(arcs.data());
    if (count + arcs.size() + usual_most > trials_.size())
      trials_.resize(2 * (count + arcs.size() + usual_most));
    const auto first = static_cast<std::uint32_t>(arcs.data() - all_arcs);
    Trial* const listed = &trials_[count];
#pragma GCC unroll 4
    for (std::uint32_t k = 0; k < usual_most; ++k) listed[k] = {first + k, i};
    for (std::uint32_t k = usual_most; k < arcs.size(); ++k) listed[k] = {first + k, i};
    count += arcs.size();
  }

  if (offers_.size() <= count) offers_.resize(2 * count + 1);
  if (tails_.size() <= count) tails_.resize(2 * count + 1);
  std::size_t offer_count = 0;
  for (const Trial& trial : std::span(trials_).first(count)) {
    const Offer offer{nodes[trial.from].cost + all_arcs[trial.arc].cost, all_arcs[trial.arc].head};
    offers_[offer_count] = offer;
    tails_[offer_count] = nodes[trial.from].node;
    offer_count += offer.cost < labels.costs[offer.node] ? 1 : 0;
  }

  std::size_t lowered = 0;
  for (std::size_t i = 0; i < offer_count; ++i) {
    const Offer offer = offers_[i];
    if (offer.cost >= labels.costs[offer.node]) continue;
    labels.set(offer, tails_[i]);
    arcs_from_.prefetch(offer.node);
    offers_[lowered++] = offer;
  }
  return {std::span(offers_).first(lowered), Work::network_arc, static_cast<std::uint32_t>(count)};
}

}  // namespace parpath
