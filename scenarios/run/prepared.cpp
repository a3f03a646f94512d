#include "scenarios/run/prepared.hpp"

#include "algorithms/support/text.hpp"
#include "scenarios/system/memory.hpp"
#include "scenarios/verify/explicit_terrain.hpp"
#include "scenarios/verify/verify.hpp"

namespace parpath {
namespace {

PlatformFile choose_platform(const MachineChoice& machine, const Installation& installation) {
  if (machine.platform_xml) return {machine.platform, *machine.platform_xml};
  return PlatformFile::find(machine.platform, installation.platforms());
}

std::vector<Place> all_places(const Scenario& scenario) {
  std::vector<Place> places = scenario.sources;
  places.insert(places.end(), scenario.targets.begin(), scenario.targets.end());
  return places;
}

SteinerTerrain make_graph(const Scenario& scenario, const Terrain& terrain) {
  SteinerTerrain graph(terrain.surface, scenario.terrain.steiner);
  constexpr double label_and_queue_bytes = 16;
  require_memory(label_and_queue_bytes * graph.node_count(),
                 "a search over " + counted(graph.node_count(), "node"));
  if (scenario.verify) require_memory_to_verify(graph);
  return graph;
}

}  // namespace

Prepared::Prepared(const Scenario& scenario, const Installation& installation)
    : scenario_(scenario),
      platform_(choose_platform(scenario.machine, installation)),
      terrain_(load_terrain(scenario.terrain, all_places(scenario))),
      graph_(make_graph(scenario, terrain_)),
      tiling_(terrain_.map_points, scenario.machine.grid,
              scenario.partition == PartitionKind::mfp ? scenario.mfp : block_tiling),
      partition_(graph_, terrain_.map_points, tiling_),
      task_{{{}, {}, scenario.reach}, scenario.settings, scenario.verify} {
  for (std::size_t i = 0; i < terrain_.place_vertices.size(); ++i) {
    const GlobalNode node = graph_.node_at(terrain_.place_vertices[i]);
    if (i < scenario.sources.size()) {
      task_.query.sources.push_back({node, scenario.sources[i].starting_cost});
    } else {
      task_.query.targets.push_back(node);
    }
  }
}

InputFacts Prepared::input_facts() const {
  return {terrain_.map_points.size(), terrain_.surface.triangles.size(), graph_.node_count(),
          terrain_.frame.is_known()};
}

PartitionFacts Prepared::partition_facts() const {
  return {tiling_.tile_count(), tiling_.levels(), partition_.shared_node_count()};
}

Job Prepared::job() const {
  return {task_, tiling_.rank_count(),
          [this](Rank rank, Packer& out) { partition_.pack(rank, out); }, graph_.node_count()};
}

Job Prepared::job_for_one_rank() const {
  const auto pack_whole = [this](Rank rank, Packer& out) {
    const auto& points = terrain_.map_points;
    TerrainPartition(graph_, points, Tiling(points, {}, block_tiling)).pack(rank, out);
  };
  return {{task_.query, task_.settings, false}, 1, pack_whole, graph_.node_count()};
}

ResolvedPlace Prepared::locate(GlobalNode node) const {
  const SurfaceSpot spot = graph_.spot_of(node);
  ResolvedPlace place{std::nullopt, terrain_.map_point(spot)};
  if (spot.from == spot.to) place.number = terrain_.file_numbers[spot.from];
  return place;
}

Verification Prepared::verify(const std::vector<RankReport>& reports) const {
  const ExplicitTerrain reference(terrain_.surface, scenario_.terrain.steiner);
  std::vector<RankCosts> costs;
  for (Rank rank = 0; rank < std::ssize(reports); ++rank)
    costs.push_back({numbering(rank), reports[rank].costs});
  const auto node_in_reference = [&](GlobalNode node) {
    return reference.node_at(graph_.spot_of(node));
  };
  return parpath::verify({reference.graph(), node_in_reference, reference.vertex_count()},
                         task_.query, reports[0].answer, costs);
}

}  // namespace parpath
