// The `patches` partition: many small, compact patches, dealt out so that those of one rank lie far
// apart. Any front then crosses patches of all ranks, wherever the sources are, so one partition
// serves every query.
#pragma once

#include <span>

#include "algorithms/partition/ownership.hpp"

namespace parpath {

/// Borders cost in proportion to 1 / a patch's side, and ranks idle in proportion to its side times
/// their number over the front's length. The sum is least with the square root of the work a rank.
/// But a patch must also take longer to cross than a message does.
std::uint32_t patch_count_for(SiteId sites, double nodes, double arcs, Rank rank_count,
                              const Tuning& tuning);

/// Lays patches like bricks. Each row goes on through the ranks from about a square root of their
/// number further than the last did. So a rank has six neighbours, which are often on its node.
class BrickWall {
 public:
  BrickWall(double bricks_a_row, Rank rank_count);

  /// `along` is from 0 to 1. Numbers rise along a row, and are dealt to the ranks in turn.
  std::uint64_t brick_at(std::size_t row, double along) const {
    return static_cast<std::uint64_t>(static_cast<double>(row) * shift_ + along * bricks_a_row_);
  }
  Rank owner_of(std::uint64_t brick) const { return static_cast<Rank>(brick % rank_count_); }

 private:
  double bricks_a_row_;
  std::uint64_t rank_count_;
  double shift_;
};

/// Bands with equally many sites, each cut into patches with equally many.
Ownership patches_on_map(std::span<const Point> sites, std::uint32_t patch_count, Rank rank_count);

/// Linked sites grow together into patches, in time that is linear in the links.
Ownership patches_by_links(SiteId site_count, const ForEachLink& for_each_link,
                           std::uint32_t patch_count, Rank rank_count);

}  // namespace parpath
