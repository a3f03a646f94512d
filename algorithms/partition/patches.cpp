#include "algorithms/partition/patches.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

namespace parpath {

std::uint32_t patch_count_for(SiteId sites, double nodes, double arcs, Rank rank_count,
                              const Tuning& tuning) {
  const double work = nodes + arcs / 8;  // Taking a node costs about as much as eight arcs.
  const double patch_nodes =
      tuning.least_patch_nodes + tuning.patch_growth * nodes / (std::sqrt(work) * rank_count);
  return static_cast<std::uint32_t>(
      std::min<double>(std::max<double>(nodes / patch_nodes, rank_count), sites));
}

// The half puts each joint over the middle of a brick. With the factor, 2 / sqrt(3), the bricks of
// one rank lie like the cells of a honeycomb.
BrickWall::BrickWall(double bricks_a_row, Rank rank_count)
    : bricks_a_row_(bricks_a_row),
      rank_count_(rank_count),
      shift_(std::min(std::floor(1.15 * std::sqrt(rank_count)) + 0.5, bricks_a_row)) {}

Ownership patches_on_map(std::span<const Point> sites, std::uint32_t patch_count, Rank rank_count) {
  const Box box = bounding_box(sites);
  const double count = patch_count;
  const double square_rows =
      box.width() > 0 ? std::sqrt(count * box.height() / box.width()) : count;
  const auto rows = static_cast<std::size_t>(std::clamp(std::round(square_rows), 1.0, count));
  const BrickWall wall(count / static_cast<double>(rows), rank_count);

  std::vector<SiteId> order(sites.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {},
                    [&](SiteId site) { return std::tuple(sites[site].y, sites[site].x, site); });
  Ownership ownership{rank_count, std::vector<Rank>(sites.size()), std::nullopt,
                      std::vector<std::uint32_t>(sites.size())};
  std::uint64_t last_brick = 0;
  std::uint32_t patch = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    const std::size_t first = order.size() * row / rows;
    const auto band = std::span(order).subspan(first, order.size() * (row + 1) / rows - first);
    std::ranges::sort(band, {},
                      [&](SiteId site) { return std::tuple(sites[site].x, sites[site].y, site); });
    for (std::size_t i = 0; i < band.size(); ++i) {
      const std::uint64_t brick =
          wall.brick_at(row, static_cast<double>(i) / static_cast<double>(band.size()));
      ownership.owners[band[i]] = wall.owner_of(brick);
      if (brick != std::exchange(last_brick, brick) || i == 0) ++patch;
      ownership.patches[band[i]] = patch;
    }
  }
  return ownership;
}

}  // namespace parpath
