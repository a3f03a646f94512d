#include "algorithms/partition/terrain_partition.hpp"

#include <algorithm>

namespace parpath {
namespace {

template <class T>
void sort_and_drop_repeats(std::vector<T>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

Point map_point_of(const SteinerTerrain& terrain, std::span<const Point> map_points,
                   VertexId vertex_node) {
  return map_points[terrain.spot_of(GlobalNode{vertex_node}).from];
}

std::vector<Rank> find_owners(const SteinerTerrain& terrain, std::span<const Point> map_points,
                              const Tiling& tiling) {
  std::vector<Rank> owners(map_points.size());
  for (VertexId vertex = 0; vertex < owners.size(); ++vertex) {
    owners[vertex] = tiling.rank_at(map_point_of(terrain, map_points, vertex));
  }
  return owners;
}

std::vector<TerrainPatch> cut_patches(const SteinerTerrain& terrain,
                                      std::span<const Point> map_points, const Tiling& tiling,
                                      const std::vector<Rank>& owners) {
  std::vector<TerrainPatch> patches(tiling.rank_count());
  for (VertexId vertex = 0; vertex < owners.size(); ++vertex) {
    patches[owners[vertex]].vertices.push_back(vertex);
  }

  std::vector<std::pair<EdgeId, Rank>> edge_holders;
  std::vector<Rank> holders;
  for (EdgeId id = 0; id < terrain.edges().size(); ++id) {
    const auto& edge = terrain.edges()[id];
    holders = {owners[edge.from], owners[edge.to]};
    tiling.append_ranks_along(map_point_of(terrain, map_points, edge.from),
                              map_point_of(terrain, map_points, edge.to), holders);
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
                                   const Tiling& tiling)
    : terrain_(terrain),
      owner_of_vertex_(find_owners(terrain, map_points, tiling)),
      patches_(cut_patches(terrain, map_points, tiling, owner_of_vertex_)),
      nodes_of_rank_(number_nodes(terrain, patches_)),
      borders_(nodes_of_rank_, terrain.node_count()) {}

void TerrainPartition::pack(Rank rank, Packer& out) const {
  const TerrainPatch& patch = patches_[rank];
  std::vector<NodeId> owned;
  for (NodeId node = 0; node < patch.vertices.size(); ++node) {
    if (owner_of_vertex_[patch.vertices[node]] == rank) owned.push_back(node);
  }
  out.put_array(nodes_of_rank_[rank]);
  out.put_array(owned);
  borders_.pack(rank, out);
  SteinerTables::pack(terrain_, patch, out);
}

}  // namespace parpath
