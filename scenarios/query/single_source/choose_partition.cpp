#include "scenarios/query/single_source/choose_partition.hpp"

#include <bit>
#include <cmath>

#include "algorithms/partition/rings.hpp"
#include "algorithms/partition/sectors.hpp"
#include "scenarios/query/single_source/in_patches.hpp"

namespace parpath {
namespace {

/// How long an x is on the ground, beside a y.
double x_scale_at(const Input& input, Point spot) {
  const auto on_ground = [&](Point step) { return input.frame.ground_distance(spot, spot + step); };
  return input.frame.is_geographic()
             ? std::round(100 * on_ground({0.01, 0, 0}) / on_ground({0, 0.01, 0})) / 100
             : 1;
}

Ownership along_front(const Prepared& prepared) {
  const Input& input = prepared.input();
  std::vector<Point> points;
  for (const ResolvedPlace& source : prepared.sources()) points.push_back(source.at.value());
  return Ownership::along_front(input.site_points(), points, x_scale_at(input, points[0]),
                                prepared.grid().count(), prepared.tuning());
}

/// Squares, in a pattern of all ranks that repeats a few times each way.
Ownership in_squares(std::span<const Point> cells, Rank rank_count, const Tuning& tuning) {
  const double side_of_part = std::sqrt(static_cast<double>(cells.size()) / rank_count);
  const double repeats = std::clamp(std::floor(side_of_part / tuning.least_square_side), 1.0,
                                    tuning.most_square_repeats);
  const Box box = bounding_box(cells);
  const double side = std::sqrt(box.width() * box.height() / rank_count) / repeats;
  const auto ranks_a_row = std::llround(std::ceil(box.width() / side / repeats));
  Ownership ownership{rank_count, std::vector<Rank>(cells.size()), std::nullopt};
  std::ranges::transform(cells, ownership.owners.begin(), [&](Point cell) {
    const auto row = static_cast<std::int64_t>((cell.y - box.south) / side);
    const auto column = static_cast<std::int64_t>((cell.x - box.west) / side);
    return static_cast<Rank>((row * ranks_a_row + column % ranks_a_row) % rank_count);
  });
  return ownership;
}

/// Stripes of a few rows would be all border.
bool needs_squares(const Input& input, Rank rank_count, const Tuning& tuning) {
  if (input.facts.kind != GraphKind::raster ||
      std::cmp_less_equal(rank_count, tuning.most_ranks_in_rows) ||
      tuning.least_stripe_rows * rank_count < std::sqrt(input.facts.sites))
    return false;
  const Box box = bounding_box(input.site_points());
  return box.width() > 0 && box.height() > 0;
}

/// A raster's stripes are whole rows, and a terrain's follow its space-filling curve.
Ownership in_stripes(const Input& input, Rank rank_count, const Tuning& tuning) {
  if (needs_squares(input, rank_count, tuning))
    return in_squares(input.site_points(), rank_count, tuning);
  const std::uint64_t least_sites = tuning.least_stripe_sites;
  const std::uint64_t turns = std::clamp<std::uint64_t>(
      input.facts.sites / (least_sites * rank_count), 1, tuning.most_stripes_a_rank);
  const bool is_raster = input.facts.kind == GraphKind::raster;
  const std::uint64_t numbered = is_raster ? input.facts.nodes : input.facts.sites;
  const std::uint64_t length = numbered / (turns * rank_count) + 1;

  Ownership ownership{rank_count, std::vector<Rank>(input.facts.sites), std::nullopt};
  input.for_each_site([&](SiteId first_site, GlobalNode first_node, std::uint32_t count) {
    for (std::uint32_t done = 0; done < count;) {
      const std::uint64_t node = index_of(first_node) + done;
      const auto alike =
          static_cast<std::uint32_t>(std::min<std::uint64_t>(count - done, length - node % length));
      std::fill_n(&ownership.owners[first_site + done], alike, node / length % rank_count);
      done += alike;
    }
  });
  return ownership;
}

}  // namespace

PartitionKind usual_partition_for(const Input& input, const SearchSettings& settings) {
  if (settings.algorithm().method == Method::wavefront) return PartitionKind::patches;
  return input.has_map() ? PartitionKind::block : PartitionKind::metis;
}

bool needs_fixed_horizon(PartitionKind kind, const Prepared& prepared) {
  const Input& input = prepared.input();
  const double ranks = prepared.grid().count();
  return prepared.tuning().first_wavefront && kind != PartitionKind::front &&
         kind != PartitionKind::sectors && input.facts.kind == GraphKind::terrain &&
         ranks >= prepared.tuning().horizon_least_ranks &&
         input.arc_count() >= prepared.tuning().horizon_least_arcs * ranks;
}

Packer pack_for_sectors(const Input& input, const Partition& whole) {
  const Box box = bounding_box(input.site_points());
  const Point middle{(box.west + box.east) / 2, (box.south + box.north) / 2, 0};
  const double x_scale = x_scale_at(input, middle);
  const double diagonal = std::max(length({x_scale * box.width(), box.height(), 0}), 1e-300);
  std::vector<MapSpot> spots(input.facts.sites);
  for (SiteId site = 0; site < spots.size(); ++site) {
    const Point offset = (input.site_points()[site] - middle) * (1 / diagonal);
    spots[index_of(input.node_of(site))] = {static_cast<float>(x_scale * offset.x),
                                            static_cast<float>(offset.y)};
  }
  Packer out;
  Sectors::pack(whole, spots, out);
  return out;
}

Ownership choose_owners(PartitionKind kind, const TilingLimits& mfp, const Prepared& prepared) {
  const Input& input = prepared.input();
  const auto sites = static_cast<SiteId>(input.facts.sites);
  const Rank ranks = prepared.grid().count();
  if (kind == PartitionKind::cyclic) return Ownership::cyclic(sites, ranks);
  if (kind == PartitionKind::random) return Ownership::random(sites, ranks);
  if (kind == PartitionKind::stripes) return in_stripes(input, ranks, prepared.tuning());
  if (kind == PartitionKind::patches) return in_patches(input, ranks, prepared.tuning());
  if (kind == PartitionKind::metis) {
    return Ownership::by_metis(
        sites, [&](const auto& visit) { input.for_each_link(visit); }, ranks);
  }
  if (!input.has_map()) {
    throw bad_input(
        "--partition {} needs coordinates, and {} has none; use metis, or give --coordinates",
        name_of(kind), input.facts.file);
  }
  if ((kind == PartitionKind::front || kind == PartitionKind::sectors) && ranks == 1)
    return Ownership::all_on_one(sites);
  if (kind == PartitionKind::front) return along_front(prepared);

  return Ownership::by_tiles(input.site_points(), prepared.grid(),
                             kind == PartitionKind::mfp ? mfp : block_tiling);
}

WorkCounts work_of_front(const Input& input, std::size_t source_count, const Partition& partition) {
  const std::uint64_t sites = input.facts.sites;
  WorkCounts work;
  work[Work::node] = sites * std::min(source_count, Rings::most_sources);
  work[Work::queue_step] = 2 * sites * std::bit_width(sites);  // Sorted by distance, and by angle.
  for (Rank rank = 0; rank < partition.rank_count(); ++rank)
    work[Work::label] += partition.numbering(rank).node_count();
  return work;
}

// Starting MPI takes about a quarter of a second, and sharing the input out takes more, so only a
// search of about a second repays it. That of a network takes less time than reading it.
Rank quickest_rank_count(const Input& input, Rank cores) {
  const double arcs_a_second = input.facts.kind == GraphKind::terrain ? 3e8 : 1e8;
  return input.facts.kind != GraphKind::network && input.arc_count() > arcs_a_second ? cores : 1;
}

}  // namespace parpath
