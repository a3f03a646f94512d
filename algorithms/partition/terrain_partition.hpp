#pragma once

#include <span>
#include <vector>

#include "algorithms/graph/steiner_graph.hpp"
#include "algorithms/partition/ownership.hpp"
#include "algorithms/partition/partition.hpp"

namespace parpath {

/// Shares a terrain out among the ranks, as in sections 3.1 and 3.2.1 of the paper. An edge, with
/// its Steiner points, goes to the owners of its ends and to the rank of every tile that it meets.
/// Its faces and their corners go with it, so a face on a border is searched on both sides.
///
/// No arc is lost: any two edges of a face meet at a corner, whose owner holds them both. A tile
/// with no vertex gets nothing, as its rank could only repeat the others' work.
///
/// Cut by arcs, a face goes to one rank alone, with its sides and corners. No arc across a face is
/// then tried twice, and half as many edges are shared.
class TerrainPartition final : public Partition {
 public:
  /// `map_points` and `ownership` are by the vertices of the terrain's surface.
  TerrainPartition(const SteinerTerrain& terrain, std::span<const Point> map_points,
                   const Ownership& ownership, Cut cut = Cut::as_in_papers);

  const TerrainPatch& patch(Rank rank) const { return patches_[rank]; }

 private:
  void pack_graph(Rank rank, Packer& out) const override {
    SteinerTables::pack(terrain_, patches_[rank], cut_ == Cut::by_arcs, out);
  }

  const SteinerTerrain& terrain_;
  Cut cut_;
  std::vector<TerrainPatch> patches_;
};

}  // namespace parpath
