#include <fmt/format.h>

#include "tests/bench/contest.hpp"

namespace parpath::bench {
namespace {

Contender boost_dijkstra(const RunArguments& query) {
  const auto input = load_input(make_scenario(query, built()));
  const Reference reference = input->reference();
  const auto source = reference.node_of(input->node_of(input->place_sites[0]));
  return {"Boost.Graph, compressed sparse row",
          [graph = reference.graph, sites = reference.site_count, source] {
            const Stopwatch stopwatch;
            const auto distances = graph->distances_from({{{source, 0}}});
            Lap lap{stopwatch.seconds(), 0, graph->bytes_for_search()};
            for (const double cost : std::span(distances).first(sites))
              lap.answer += cost == unreached ? 0 : cost;
            return lap;
          }};
}

}  // namespace

void bench_terrain(const Choice& choice) {
  RunArguments query;
  query.terrain =
      choice.file.empty() ? shared_file_or("meshes/pdal_terrain_tin.ply", "") : choice.file;
  if (query.terrain.empty()) query.vertices = "40000";
  query.from = {choice.source.empty() ? "100" : choice.source};
  hold_contest(
      fmt::format("Terrain {} from {}, one-to-all",
                  std::filesystem::path(query.terrain).filename().string(), query.from[0]),
      7,
      {boost_dijkstra(query), parpath_with("1 native rank", natively(query, 1), "distance_sum"),
       parpath_with("2 native ranks", natively(query, 2), "distance_sum"),
       parpath_with("simulating lanthier on 16 ranks of beowulf", query, "distance_sum")});
}

}  // namespace parpath::bench
