#include "scenarios/query/single_source/in_patches.hpp"

#include <cmath>
#include <ranges>

#include "algorithms/partition/patches.hpp"

namespace parpath {
namespace {

/// Found row by row, as a large raster's cells are too many to sort.
Ownership raster_in_patches(const Input& input, std::uint32_t patch_count, Rank rank_count) {
  const std::uint32_t first = index_of(input.first_node_in_row(0));
  const std::uint32_t row_length = index_of(input.first_node_in_row(1)) - first;
  const double rows = input.grid.value().rows;
  const double columns = input.grid.value().columns;
  const double area = static_cast<double>(input.facts.sites) / patch_count;
  const double height =
      rows / std::clamp(std::round(rows / std::max(std::sqrt(area), area / columns)), 1.0, rows);
  const BrickWall wall(columns * height / area, rank_count);

  Ownership ownership{rank_count, std::vector<Rank>(input.facts.sites), std::nullopt};
  input.for_each_site([&](SiteId first_site, GlobalNode first_node, std::uint32_t count) {
    const std::uint32_t row = (index_of(first_node) - first) / row_length;
    const std::uint32_t start = (index_of(first_node) - first) % row_length;
    const auto brick_of = [&](std::uint32_t cell) {
      return wall.brick_at(static_cast<std::size_t>(row / height), (start + cell) / columns);
    };
    for (std::uint32_t cell = 0, end = 0; cell < count; cell = end) {
      const std::uint64_t brick = brick_of(cell);
      end = *std::ranges::upper_bound(std::views::iota(cell, count), brick, {}, brick_of);
      std::fill_n(&ownership.owners[first_site + cell], end - cell, wall.owner_of(brick));
    }
  });
  return ownership;
}

}  // namespace

Ownership in_patches(const Input& input, Rank rank_count, const Tuning& tuning) {
  const auto sites = static_cast<SiteId>(input.facts.sites);
  if (rank_count == 1) return Ownership::all_on_one(sites);
  const GraphKind kind = input.facts.kind;
  const double nodes = kind == GraphKind::raster ? sites : input.facts.nodes;
  const std::uint32_t count = patch_count_for(sites, nodes, input.arc_count(), rank_count, tuning);
  if (kind == GraphKind::raster) return raster_in_patches(input, count, rank_count);
  if (kind == GraphKind::terrain) return patches_on_map(input.site_points(), count, rank_count);
  return patches_by_links(
      sites, [&](const auto& visit) { input.for_each_link(visit); }, count, rank_count);
}

}  // namespace parpath
