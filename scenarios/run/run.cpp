#include "scenarios/run/run.hpp"

#include <algorithm>

#include "algorithms/partition/terrain_partition.hpp"
#include "algorithms/support/text.hpp"
#include "scenarios/run/launch.hpp"
#include "scenarios/system/memory.hpp"
#include "scenarios/system/stopwatch.hpp"
#include "scenarios/verify/explicit_terrain.hpp"
#include "scenarios/verify/verify.hpp"

namespace parpath {
namespace {

std::vector<Place> all_places(const Scenario& scenario) {
  std::vector<Place> places = scenario.sources;
  places.insert(places.end(), scenario.targets.begin(), scenario.targets.end());
  return places;
}

Query make_query(const Scenario& scenario, const Terrain& terrain, const SteinerTerrain& graph) {
  Query query{{}, {}, scenario.reach};
  for (std::size_t i = 0; i < terrain.place_vertices.size(); ++i) {
    const GlobalNode node = graph.node_at(terrain.place_vertices[i]);
    if (i < scenario.sources.size()) {
      query.sources.push_back({node, scenario.sources[i].starting_cost});
    } else {
      query.targets.push_back(node);
    }
  }
  return query;
}

Outcome search(const Launcher& launcher, const Task& task, const SteinerTerrain& graph,
               const TerrainPartition& partition, Rank rank_count) {
  return launcher.run({task, rank_count, [&](Rank rank, Packer& out) { partition.pack(rank, out); },
                       graph.node_count()});
}

Measurements measure_one_rank(const Launcher& launcher, Task task, const Terrain& terrain,
                              const SteinerTerrain& graph) {
  task.report_costs = false;
  const TerrainPartition whole(graph, terrain.map_points,
                               Tiling(terrain.map_points, {}, block_tiling));
  return search(launcher, task, graph, whole, 1).measured;
}

void describe_answer(const Scenario& scenario, const Terrain& terrain, const SteinerTerrain& graph,
                     const Answer& answer, Result& result) {
  const auto resolve = [&](std::size_t place) {
    const VertexId vertex = terrain.place_vertices[place];
    return ResolvedPlace{terrain.file_numbers[vertex], terrain.map_points[vertex]};
  };
  for (std::size_t i = 0; i < scenario.sources.size(); ++i) result.sources.push_back(resolve(i));

  const auto missed = std::ranges::count(answer.targets, unreached, &TargetAnswer::cost);
  const bool went_everywhere =
      missed == std::ssize(answer.targets) || (missed > 0 && scenario.reach == Reach::all);
  if (went_everywhere) result.distances = answer.distances;

  for (const TargetAnswer& found : answer.targets) {
    TargetResult target{resolve(result.sources.size() + result.targets.size()), {}, {}, {}};
    for (const GlobalNode node : found.path)
      target.path.push_back(terrain.map_point(graph.spot_of(node)));
    if (found.cost != unreached) {
      target.cost = found.cost;
    } else if (went_everywhere) {
      target.why_no_cost =
          fmt::format("unreachable: no faces join it to a source; the search reached {} of {}",
                      with_commas(answer.distances.reached),
                      counted(result.input.vertices, "vertex", "vertices"));
    } else {
      target.why_no_cost = "not the nearest";
    }
    result.targets.push_back(std::move(target));
  }
}

}  // namespace

Result run_scenario(const Scenario& scenario, const Installation& installation) {
  const Stopwatch stopwatch;
  const Launcher launcher(scenario.machine, installation);
  const Terrain terrain = load_terrain(scenario.terrain, all_places(scenario));
  const SteinerTerrain graph(terrain.surface, scenario.terrain.steiner);
  constexpr double label_and_queue_bytes = 16;
  require_memory(label_and_queue_bytes * graph.node_count(),
                 "a search over " + counted(graph.node_count(), "node"));
  if (scenario.verify) require_memory_to_verify(graph);

  const Tiling tiling(terrain.map_points, scenario.machine.grid,
                      scenario.partition == PartitionKind::mfp ? scenario.mfp : block_tiling);
  const TerrainPartition partition(graph, terrain.map_points, tiling);
  const Task task{make_query(scenario, terrain, graph), scenario.settings, scenario.verify};
  const Outcome outcome = search(launcher, task, graph, partition, tiling.rank_count());

  Result result;
  result.solve_s = outcome.solve_s;
  result.prepare_s = stopwatch.seconds() - outcome.solve_s;
  result.input = {terrain.map_points.size(), terrain.surface.triangles.size(), graph.node_count(),
                  terrain.frame.is_known()};
  result.partition = {tiling.tile_count(), tiling.levels(), partition.shared_node_count()};
  result.measured = outcome.measured;
  result.notes = terrain.notes;
  result.notes.insert(result.notes.end(), outcome.notes.begin(), outcome.notes.end());
  describe_answer(scenario, terrain, graph, outcome.answer, result);

  if (scenario.baseline) {
    const bool is_own_baseline = tiling.rank_count() == 1;
    result.baseline.emplace(
        is_own_baseline ? result.measured : measure_one_rank(launcher, task, terrain, graph),
        result.measured);
  }
  if (scenario.verify) {
    const ExplicitTerrain reference(terrain.surface, scenario.terrain.steiner);
    std::vector<RankCosts> costs;
    for (Rank rank = 0; rank < tiling.rank_count(); ++rank) {
      costs.push_back({partition.numbering(rank), outcome.costs_of_rank[rank]});
    }
    const auto node_in_reference = [&](GlobalNode node) {
      return reference.node_at(graph.spot_of(node));
    };
    result.verification = verify({reference.graph(), node_in_reference, reference.vertex_count()},
                                 task.query, outcome.answer, costs);
  }
  return result;
}

}  // namespace parpath
