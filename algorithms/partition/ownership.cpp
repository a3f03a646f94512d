#include "algorithms/partition/ownership.hpp"

#include "algorithms/support/random.hpp"

namespace parpath {

Ownership Ownership::by_tiles(std::span<const Point> sites, RankGrid grid, TilingLimits limits) {
  Tiling tiling(sites, grid, limits);
  std::vector<Rank> owners(sites.size());
  std::ranges::transform(sites, owners.begin(), [&](Point site) { return tiling.rank_at(site); });
  return {grid.count(), std::move(owners), std::move(tiling)};
}

Ownership Ownership::cyclic(SiteId site_count, Rank rank_count) {
  std::vector<Rank> owners(site_count);
  for (SiteId site = 0; site < site_count; ++site)
    owners[site] = static_cast<Rank>(site % rank_count);
  return {rank_count, std::move(owners), std::nullopt};
}

Ownership Ownership::random(SiteId site_count, Rank rank_count) {
  Random dice(1);
  std::vector<Rank> owners(site_count);
  for (Rank& owner : owners) owner = dice.below(rank_count);
  return {rank_count, std::move(owners), std::nullopt};
}

}  // namespace parpath
