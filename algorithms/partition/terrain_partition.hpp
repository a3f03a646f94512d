#pragma once

#include <span>
#include <vector>

#include "algorithms/graph/steiner_graph.hpp"
#include "algorithms/partition/border.hpp"
#include "algorithms/partition/tiling.hpp"

namespace parpath {

/// Shares a terrain out among the ranks, as in sections 3.1 and 3.2.1 of the paper. An edge, with
/// its Steiner points, goes to the rank of every tile that it meets, and its faces and their
/// corners go with it. So a face on a border is held, and searched, on both sides.
///
/// No arc is lost: any two edges of a face meet at a corner, whose owner holds them both. A tile
/// with no vertex gets nothing, as its rank could only repeat the others' work.
class TerrainPartition {
 public:
  /// `map_points` places each vertex of the terrain's surface on the tiling's map.
  TerrainPartition(const SteinerTerrain& terrain, std::span<const Point> map_points,
                   const Tiling& tiling);
  TerrainPartition(const TerrainPartition&) = delete;
  TerrainPartition& operator=(const TerrainPartition&) = delete;

  /// Writes what a Part reads.
  void pack(Rank rank, Packer& out) const;

  const TerrainPatch& patch(Rank rank) const { return patches_[rank]; }
  NodeNumbering numbering(Rank rank) const { return NodeNumbering(nodes_of_rank_[rank]); }
  std::uint32_t shared_node_count() const { return borders_.shared_node_count(); }

 private:
  const SteinerTerrain& terrain_;
  std::vector<Rank> owner_of_vertex_;
  std::vector<TerrainPatch> patches_;
  std::vector<std::vector<NodeRun>> nodes_of_rank_;
  BorderPlan borders_;
};

}  // namespace parpath
