// The `patches` of a network, which needs no coordinates.
#include <algorithm>
#include <numeric>
#include <set>

#include "algorithms/partition/patches.hpp"
#include "algorithms/support/grouped.hpp"

namespace parpath {
namespace {

using Link = std::pair<std::uint32_t, std::uint32_t>;

/// Sites that have been joined into clusters, and the links that are left between those.
struct Clusters {
  Grouped<std::uint32_t> neighbours() const {
    return {weights.size(), [&](auto add) {
              for (const auto& [one, other] : links) {
                add(one, other);
                add(other, one);
              }
            }};
  }

  std::vector<std::uint32_t> of_site;
  std::vector<std::uint64_t> weights;
  std::vector<Link> links;
};

/// A few links of each site show where it belongs, and the rest of a hub's would only take time.
/// Its arcs are shared among the ranks, so they do not all weigh on its owner either.
Clusters single_sites(SiteId site_count, const ForEachLink& for_each_link) {
  constexpr std::uint64_t site_weight = 8;
  constexpr std::uint64_t most_links = 6;
  constexpr std::uint64_t most_arcs_weighed = 128;
  Clusters sites{std::vector<std::uint32_t>(site_count),
                 std::vector<std::uint64_t>(site_count, site_weight),
                 {}};
  std::iota(sites.of_site.begin(), sites.of_site.end(), 0);
  for_each_link([&](SiteId tail, SiteId head) {
    std::uint64_t& weight = sites.weights[tail];
    if (tail != head && weight < site_weight + most_links) sites.links.emplace_back(tail, head);
    weight = std::min(weight + 1, site_weight + most_arcs_weighed);
  });
  return sites;
}

/// Each cluster that is still alone, the lightest first, joins the neighbour with which it has most
/// links for their weight. This gives the new number of each.
std::vector<std::uint32_t> choose_partners(const Clusters& clusters, std::uint64_t most_weight,
                                           std::vector<std::uint64_t>& new_weights) {
  constexpr std::uint32_t alone = UINT32_MAX;
  const auto& weights = clusters.weights;
  const Grouped<std::uint32_t> neighbours = clusters.neighbours();
  std::vector<std::uint32_t> order(weights.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::uint32_t cluster) { return weights[cluster]; });

  std::vector<std::uint32_t> joined(weights.size(), alone);
  std::vector<std::uint32_t> links_to(weights.size());
  for (const std::uint32_t cluster : order) {
    if (joined[cluster] != alone) continue;
    for (const std::uint32_t other : neighbours[cluster]) ++links_to[other];
    std::uint32_t partner = cluster;
    double best = 0;
    for (const std::uint32_t other : neighbours[cluster]) {
      const std::uint64_t weight =
          joined[other] == alone ? weights[other] : new_weights[joined[other]];
      const double closeness = std::exchange(links_to[other], 0) / static_cast<double>(weight);
      if (closeness <= best || weights[cluster] + weight > most_weight) continue;
      best = closeness;
      partner = other;
    }
    if (joined[partner] == alone) {
      joined[partner] = static_cast<std::uint32_t>(new_weights.size());
      new_weights.push_back(weights[partner]);
    }
    if (partner != cluster) new_weights[joined[cluster] = joined[partner]] += weights[cluster];
  }
  return joined;
}

void grow(Clusters& clusters, std::uint64_t patch_weight) {
  // A bound that doubles keeps the clusters alike, and so their shapes round.
  constexpr int most_rounds_at_full_weight = 3;
  std::uint64_t most_weight = 16;
  for (int rounds_at_full_weight = 0; rounds_at_full_weight < most_rounds_at_full_weight;) {
    most_weight = std::min(2 * most_weight, patch_weight);
    if (most_weight == patch_weight) ++rounds_at_full_weight;
    std::vector<std::uint64_t> weights;
    const std::vector<std::uint32_t> joined = choose_partners(clusters, most_weight, weights);
    clusters.weights = std::move(weights);
    for (std::uint32_t& cluster : clusters.of_site) cluster = joined[cluster];
    for (Link& link : clusters.links) link = {joined[link.first], joined[link.second]};
    std::erase_if(clusters.links, [](Link link) { return link.first == link.second; });
  }
}

/// Gives each patch to the rank with the least weight among those that have no patch near it.
class Dealer {
 public:
  Dealer(const Clusters& patches, Rank rank_count)
      : patches_(patches),
        neighbours_(patches.neighbours()),
        owners_(patches.weights.size(), none),
        patch_seen_from_(patches.weights.size(), UINT32_MAX),
        rank_seen_from_(rank_count, UINT32_MAX) {
    for (Rank rank = 0; rank < rank_count; ++rank) by_load_.emplace(0, rank);
  }

  /// The heaviest first, so that the light ones even the loads out.
  std::vector<Rank> deal() {
    std::vector<std::uint32_t> order(owners_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::uint32_t patch) { return patches_.weights[patch]; });
    for (const std::uint32_t patch : order) {
      mark_ranks_near(patch);
      auto least = by_load_.extract(std::ranges::find_if(
          by_load_, [&](const auto& one) { return rank_seen_from_[one.second] != patch; }));
      owners_[patch] = least.value().second;
      least.value().first += patches_.weights[patch];
      by_load_.insert(std::move(least));
    }
    return owners_;
  }

 private:
  static constexpr Rank none = -1;

  /// Breadth first, until most ranks have been met, or a bounded number of links tried.
  void mark_ranks_near(std::uint32_t patch) {
    std::size_t ranks_left = 3 * (by_load_.size() - 1) / 4;
    std::size_t links_left = 64 * std::min<std::size_t>(by_load_.size(), 128);
    reached_ = {patch};
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      for (const std::uint32_t other : neighbours_[reached_[next]]) {
        if (ranks_left == 0 || links_left-- == 0) return;
        if (std::exchange(patch_seen_from_[other], patch) == patch) continue;
        reached_.push_back(other);
        if (owners_[other] != none &&
            std::exchange(rank_seen_from_[owners_[other]], patch) != patch)
          --ranks_left;
      }
    }
  }

  const Clusters& patches_;
  Grouped<std::uint32_t> neighbours_;
  std::vector<Rank> owners_;
  std::set<std::pair<std::uint64_t, Rank>> by_load_;
  std::vector<std::uint32_t> patch_seen_from_;
  std::vector<std::uint32_t> rank_seen_from_;
  std::vector<std::uint32_t> reached_;
};

}  // namespace

Ownership patches_by_links(SiteId site_count, const ForEachLink& for_each_link,
                           std::uint32_t patch_count, Rank rank_count) {
  Clusters patches = single_sites(site_count, for_each_link);
  const auto total =
      std::accumulate(patches.weights.begin(), patches.weights.end(), std::uint64_t{0});
  // Clusters end at about two thirds of their bound.
  grow(patches, 3 * total / (std::uint64_t{2} * patch_count));
  std::ranges::sort(patches.links);
  patches.links.erase(std::unique(patches.links.begin(), patches.links.end()), patches.links.end());

  const std::vector<Rank> owners = Dealer(patches, rank_count).deal();
  Ownership ownership{rank_count, std::vector<Rank>(site_count), std::nullopt};
  std::ranges::transform(patches.of_site, ownership.owners.begin(),
                         [&](std::uint32_t patch) { return owners[patch]; });
  return ownership;
}

}  // namespace parpath
