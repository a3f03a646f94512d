#include "algorithms/partition/terrain_partition.hpp"

#include <algorithm>

#include "algorithms/support/sorted.hpp"

namespace parpath {
namespace {

Point map_point_of(const SteinerTerrain& terrain, std::span<const Point> map_points,
                   VertexId vertex_node) {
  return map_points[terrain.spot_of(GlobalNode{vertex_node}).from];
}

std::vector<Rank> owners_by_node(const SteinerTerrain& terrain, const Ownership& ownership) {
  std::vector<Rank> owners(ownership.owners.size());
  for (VertexId vertex = 0; vertex < owners.size(); ++vertex)
    owners[index_of(terrain.node_at(vertex))] = ownership.owners[vertex];
  return owners;
}

std::vector<TerrainPatch> cut_patches(const SteinerTerrain& terrain,
                                      std::span<const Point> map_points,
                                      const Ownership& ownership) {
  const std::vector<Rank> owners = owners_by_node(terrain, ownership);
  std::vector<TerrainPatch> patches(ownership.rank_count);
  for (VertexId vertex = 0; vertex < owners.size(); ++vertex) {
    patches[owners[vertex]].vertices.push_back(vertex);
  }

  std::vector<std::pair<EdgeId, Rank>> edge_holders;
  std::vector<Rank> holders;
  for (EdgeId id = 0; id < terrain.edges().size(); ++id) {
    const auto& edge = terrain.edges()[id];
    holders = {owners[edge.from], owners[edge.to]};
    if (ownership.tiling) {
      ownership.tiling->append_ranks_along(map_point_of(terrain, map_points, edge.from),
                                           map_point_of(terrain, map_points, edge.to), holders);
    }
    sort_and_drop_repeats(holders);
    for (const Rank rank : holders) {
      patches[rank].edges.push_back(id);
      edge_holders.emplace_back(id, rank);
    }
  }

  const Grouped<Rank> holders_of_edge(terrain.edges().size(), [&](auto add) {
    for (const auto& [edge, rank] : edge_holders) add(edge, rank);
  });
  for (FaceId face = 0; face < terrain.faces().size(); ++face) {
    holders.clear();
    for (const EdgeId edge : terrain.faces()[face].opposite_edges) {
      std::ranges::copy(holders_of_edge[edge], std::back_inserter(holders));
    }
    sort_and_drop_repeats(holders);
    for (const Rank rank : holders) {
      patches[rank].faces.push_back(face);
      std::ranges::copy(terrain.faces()[face].corners, std::back_inserter(patches[rank].vertices));
    }
  }
  for (TerrainPatch& patch : patches) sort_and_drop_repeats(patch.vertices);
  return patches;
}

/// A face goes with the corner whose patch comes first. So a border is one chain of edges, and does
/// not zigzag between the vertices of both sides.
std::vector<TerrainPatch> deal_faces(const SteinerTerrain& terrain, const Ownership& ownership) {
  const std::vector<Rank> owners = owners_by_node(terrain, ownership);
  std::vector<std::uint32_t> precedence(owners.size());
  for (VertexId vertex = 0; vertex < owners.size(); ++vertex) {
    const std::uint32_t node = index_of(terrain.node_at(vertex));
    precedence[node] = ownership.patches.empty() ? node : ownership.patches[vertex];
  }
  std::vector<TerrainPatch> patches(ownership.rank_count);
  for (VertexId vertex = 0; vertex < owners.size(); ++vertex)
    patches[owners[vertex]].vertices.push_back(vertex);
  for (FaceId id = 0; id < terrain.faces().size(); ++id) {
    const auto& face = terrain.faces()[id];
    TerrainPatch& patch = patches[owners[std::ranges::min(
        face.corners, {}, [&](VertexId corner) { return precedence[corner]; })]];
    patch.faces.push_back(id);
    std::ranges::copy(face.corners, std::back_inserter(patch.vertices));
    std::ranges::copy(face.opposite_edges, std::back_inserter(patch.edges));
  }
  for (TerrainPatch& patch : patches) {
    sort_and_drop_repeats(patch.vertices);
    sort_and_drop_repeats(patch.edges);
  }
  return patches;
}

std::vector<std::vector<NodeRun>> number_nodes(const SteinerTerrain& terrain,
                                               const std::vector<TerrainPatch>& patches) {
  std::vector<std::vector<NodeRun>> nodes_of_rank;
  for (const TerrainPatch& patch : patches) {
    auto& runs = nodes_of_rank.emplace_back();
    for (const VertexId vertex : patch.vertices) append_nodes(runs, vertex, 1);
    for (const EdgeId edge : patch.edges) {
      append_nodes(runs, terrain.edges()[edge].first_point, terrain.edges()[edge].point_count);
    }
  }
  return nodes_of_rank;
}

}  // namespace

TerrainPartition::TerrainPartition(const SteinerTerrain& terrain, std::span<const Point> map_points,
                                   const Ownership& ownership, Cut cut)
    : Partition(GraphKind::terrain, Sharing::peers, owned_runs(owners_by_node(terrain, ownership)),
                ownership.rank_count),
      terrain_(terrain),
      cut_(cut),
      patches_(cut == Cut::by_arcs ? deal_faces(terrain, ownership)
                                   : cut_patches(terrain, map_points, ownership)) {
  set_nodes(number_nodes(terrain, patches_), terrain.node_count());
}

}  // namespace parpath
