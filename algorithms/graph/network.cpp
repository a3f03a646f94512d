#include "algorithms/graph/network.hpp"

#include <algorithm>
#include <utility>

namespace parpath {
namespace {

/// A hub's arcs are tried in tiers, each this many times as long as all before it.
constexpr std::size_t tier_growth = 8;

}  // namespace

// Heavy arcs wait until the search has come as far as they lead. By then the hub's cost is final,
// so they are tried once, and most of their heads have been reached, so they add few entries.
void NetworkGraph::try_tier(NodeId node, double node_cost, std::uint32_t first,
                            LabelArrays labels) {
  const auto arcs = arcs_from_[node];
  std::size_t end = tier_growth * std::max(first, 1U);
  if (2 * end >= arcs.size()) end = arcs.size();
  for (const OutArc& arc : arcs.subspan(first, end - first)) {
    const Offer offer{node_cost + arc.cost, arc.head};
    if (offer.cost >= labels.costs[offer.node]) continue;
    labels.set(offer, node);
    lowered_.push_back(offer);
  }
  arcs_in_tiers_ += end - first;
  if (end < arcs.size())
    heavy_arcs_.push_back(
        Offer::of_kind(Offer::Kind::heavy_arcs, end, node_cost + arcs[end].cost, node));
}

Relaxation NetworkGraph::tiers_tried() {
  return {lowered_, Work::network_arc, std::exchange(arcs_in_tiers_, 0), 0, heavy_arcs_};
}

Relaxation NetworkGraph::sweep_heavy_arcs(std::span<const Offer> entries, LabelArrays labels) {
  lowered_.clear();
  heavy_arcs_.clear();
  for (const Offer& entry : entries) __builtin_prefetch(&arcs_from_[entry.node][entry.number()]);
  for (const Offer& entry : entries) {
    const double node_cost = labels.costs[entry.node];
    if (node_cost + arcs_from_[entry.node][entry.number()].cost == entry.cost)
      try_tier(entry.node, node_cost, entry.number(), labels);
  }
  arcs_in_tiers_ += entries.size();
  return tiers_tried();
}

// The arcs of all the nodes are listed first, and then tried in one loop. A loop for each node
// would end in a mispredicted branch, which costs more than a road's two or three arcs.
Relaxation NetworkGraph::sweep(std::span<const Offer> nodes, LabelArrays labels) {
  constexpr std::uint32_t usual_most = 4;
  const OutArc* const all_arcs = arcs_from_.items().data();
  const std::size_t most_listed = heading_.is_sorted != 0 ? 2 * tier_growth : SIZE_MAX;
  hubs_.clear();
  std::size_t count = 0;
  for (std::uint32_t i = 0; i < nodes.size(); ++i) {
    const auto arcs = arcs_from_[nodes[i].node];
    __builtin_prefetch(arcs.data());
    if (arcs.size() > most_listed) {
      hubs_.push_back(nodes[i]);
      continue;
    }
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
  const auto offers = std::span(offers_).first(lowered);
  if (hubs_.empty()) return {offers, Work::network_arc, static_cast<std::uint32_t>(count)};

  lowered_.assign(offers.begin(), offers.end());
  heavy_arcs_.clear();
  arcs_in_tiers_ = count;
  for (const Offer& hub : hubs_) try_tier(hub.node, hub.cost, 0, labels);
  return tiers_tried();
}

}  // namespace parpath
