// Which rank owns each of an input's sites: its vertices, cells or nodes.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "algorithms/partition/tiling.hpp"
#include "algorithms/runtime/tuning.hpp"

namespace parpath {

using SiteId = std::uint32_t;

/// Calls its argument for each pair of sites that an arc joins, in either direction or both.
using ForEachLink = std::function<void(const std::function<void(SiteId, SiteId)>&)>;

/// What becomes of the arcs, or a terrain's faces, between the sites of different ranks.
enum class Cut : std::uint8_t {
  /// An arc goes with its tail, and a face to all the ranks that it touches.
  as_in_papers,
  /// For the wavefront: each goes to one rank, and its ends are shared. The parts are also laid out
  /// for its sweeps, which put off heavy arcs and skip detours.
  by_arcs,
};

struct Ownership {
  static Ownership by_tiles(std::span<const Point> sites, RankGrid grid, TilingLimits limits);

  /// Equal parts with few links between them, by METIS.
  static Ownership by_metis(SiteId site_count, const ForEachLink& for_each_link, Rank rank_count);

  /// So that a search from these sources gives all ranks equal work at all times. An x is `x_scale`
  /// times as long on the ground as a y.
  static Ownership along_front(std::span<const Point> sites, std::span<const Point> sources,
                               double x_scale, Rank rank_count, const Tuning& tuning);

  static Ownership all_on_one(SiteId site_count) {
    return {1, std::vector<Rank>(site_count), std::nullopt};
  }

  static Ownership cyclic(SiteId site_count, Rank rank_count);

  /// The same every time.
  static Ownership random(SiteId site_count, Rank rank_count);

  Rank rank_count;
  std::vector<Rank> owners;
  std::optional<Tiling> tiling;
  std::vector<std::uint32_t> patches{};  ///< of each site, if they are on a map
};

}  // namespace parpath
