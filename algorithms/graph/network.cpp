#include "algorithms/graph/network.hpp"

#include <algorithm>

namespace parpath {
namespace {

/// A hub's arcs are tried in tiers, each this many times as long as all before it.
constexpr std::size_t tier_growth = 8;

}  // namespace

// Heavy arcs wait until the search has come as far as they lead. By then the hub's cost is final,
// so they are tried once, and most of their heads have been reached, so they add few entries.
void NetworkGraph::list_tier(NodeId node, double node_cost, std::uint32_t first) {
  const auto arcs = arcs_from_[node];
  std::size_t end = tier_growth * std::max(first, 1U);
  if (2 * end >= arcs.size()) end = arcs.size();
  tiers_.push_back({arcs.subspan(first, end - first), node_cost, node});
  if (end < arcs.size())
    heavy_arcs_.push_back(
        Offer::of_kind(Offer::Kind::heavy_arcs, end, node_cost + arcs[end].cost, node));
}

// The time goes to cache misses. So the arcs are asked for well ahead, and in a way that does not
// push the labels out of the cache.
Relaxation NetworkGraph::try_tiers(LabelArrays labels, std::size_t arc_count) {
  constexpr std::size_t arcs_a_line = 64 / sizeof(OutArc);
  constexpr std::size_t most_asked_for = 64;
  const auto start_of = [&](std::size_t tier) {
    const auto arcs = tier < tiers_.size() ? tiers_[tier].arcs : std::span<const OutArc>();
    return arcs.first(std::min(arcs.size(), most_asked_for));
  };
  for (std::size_t i = 0; i < tiers_.size(); ++i) {
    const auto later = start_of(i + 3);
    for (std::size_t arc = 0; arc < later.size(); arc += arcs_a_line)
      __builtin_prefetch(&later[arc], 0, 0);
    const auto [arcs, node_cost, node] = tiers_[i];
    const double* const costs = labels.costs.data();
    for (const OutArc& arc : arcs) {
      __builtin_prefetch(&arc + most_asked_for, 0, 0);
      const Offer offer{node_cost + arc.cost, arc.head};
      if (offer.cost >= costs[offer.node]) [[likely]]
        continue;
      labels.set(offer, node);
      arcs_from_.prefetch(offer.node);
      lowered_.push_back(offer);
    }
    arc_count += arcs.size();
  }
  tiers_.clear();
  return {lowered_, Work::network_arc, static_cast<std::uint32_t>(arc_count), 0, heavy_arcs_};
}

Relaxation NetworkGraph::sweep_heavy_arcs(std::span<const Offer> entries, LabelArrays labels) {
  lowered_.clear();
  heavy_arcs_.clear();
  for (const Offer& entry : entries) arcs_from_.prefetch(entry.node);
  for (const Offer& entry : entries) __builtin_prefetch(&arcs_from_[entry.node][entry.number()]);
  for (const Offer& entry : entries) {
    const double node_cost = labels.costs[entry.node];
    if (node_cost + arcs_from_[entry.node][entry.number()].cost == entry.cost)
      list_tier(entry.node, node_cost, entry.number());
  }
  return try_tiers(labels, entries.size());
}

// The arcs of all the nodes are listed first, and then tried in one loop. A loop for each node
// would end in a mispredicted branch, which costs more than a road's two or three arcs.
Relaxation NetworkGraph::sweep(std::span<const Offer> nodes, LabelArrays labels) {
  constexpr std::uint32_t usual_most = 4;
  const OutArc* const all_arcs = arcs_from_.items().data();
  const std::size_t most_listed = heading_.is_sorted != 0 ? 2 * tier_growth : SIZE_MAX;
  hubs_.clear();
  for (const Offer& from : nodes) arcs_from_.prefetch(from.node);
  std::size_t count = 0;
  for (std::uint32_t i = 0; i < nodes.size(); ++i) {
    const auto arcs = arcs_from_[nodes[i].node];
    __builtin_prefetch(arcs.data());
    if (arcs.size() > most_listed) {
      __builtin_prefetch(&arcs[tier_growth]);
      hubs_.push_back(nodes[i]);
      continue;
    }
    if (count + arcs.size() + usual_most > trials_.size())
      trials_.resize(2 * (count + arcs.size() + usual_most));
    const auto first = static_cast<std::uint32_t>(arcs.data() - all_arcs);
    Trial* const listed = &trials_[count];
#pragma GCC unroll 4
    for (std::uint32_t k = 0; k < usual_most; ++k) listed[k] = {first + k, i};
    for (std::uint32_t k = usual_most; k < arcs.size(); ++k) {
      listed[k] = {first + k, i};
      __builtin_prefetch(&arcs[k]);
    }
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
  for (const Offer& hub : hubs_) list_tier(hub.node, hub.cost, 0);
  return try_tiers(labels, count);
}

}  // namespace parpath
