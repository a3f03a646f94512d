#include <fmt/format.h>

#include "algorithms/graph/vectors.hpp"
#include "native/launcher.hpp"
#include "scenarios/support/subprocess.hpp"
#include "tests/bench/contest.hpp"

namespace parpath::bench {
namespace {

struct Explicit {
  explicit Explicit(const Arguments& query) {
    const Scenario scenario = make_scenario(query, built());
    const Loaded loaded(scenario, built());
    const Reference reference = loaded.input->reference();
    graph = reference.graph;
    sites = reference.site_count;
    source = reference.node_of(loaded.sources[0].node);
  }

  std::shared_ptr<const ExplicitGraph> graph;
  std::size_t sites;
  ExplicitGraph::Node source;
};

Contender boost_dijkstra(const Explicit& problem) {
  return {"Boost.Graph, compressed sparse row", [problem] {
            const Stopwatch stopwatch;
            const auto distances = problem.graph->distances_from({{{problem.source, 0}}});
            Lap lap{stopwatch.seconds(), 0, problem.graph->bytes_for_search()};
            for (const double cost : std::span(distances).first(problem.sites))
              lap.answer += cost == unreached ? 0 : cost;
            return lap;
          }};
}

Contender parallel_bgl(const Explicit& problem) {
  const auto folder = std::make_shared<ScratchFolder>();
  const ExplicitGraph::Arcs arcs = problem.graph->arcs();
  std::string text = fmt::format("{} {}\n", problem.sites, problem.source);
  for (std::size_t arc = 0; arc < arcs.costs.size(); ++arc)
    text += fmt::format("{} {} {}\n", arcs.tails[arc], arcs.heads[arc], arcs.costs[arc]);
  write_file(folder->path() / "arcs", text);
  return {"Parallel BGL, delta-stepping on 2 ranks", [folder] {
            const ProcessResult run = run_process(mpirun_command(
                {}, 2, {PARPATH_BUILD_FOLDER "/tests/parallel-bgl", folder->path() / "arcs"}));
            require_success(run);
            Lap lap{};
            std::istringstream(run.out) >> lap.seconds >> lap.answer;
            return lap;
          }};
}

Contender search(const std::string& name, Arguments query, const char* algorithm) {
  query.set("algorithm", algorithm);
  return parpath_with(name, query, "distance_sum");
}

std::vector<Contender> native_contenders(const Arguments& query, const Explicit& problem) {
  return {boost_dijkstra(problem), search("wavefront, 1 native rank", natively(query, 1), "auto"),
          search("wavefront, 2 native ranks", natively(query, 2), "auto"),
          search("lanthier, 1 native rank", natively(query, 1), "lanthier")};
}

std::string title_for(std::string_view kind, const std::string& file, const Arguments& query) {
  return fmt::format("{} {} from {}, one-to-all", kind,
                     std::filesystem::path(file).filename().string(), query.word("from"));
}

}  // namespace

void bench_terrain(const Choice& choice) {
  Arguments query;
  query.set("terrain", choice.file_or("meshes/pdal_terrain_tin.ply", "gen:even,vertices=40000"));
  query.set("from", choice.source.empty() ? "100" : choice.source);
  auto contenders = native_contenders(query, Explicit(query));
  contenders.push_back({"wavefront, 1 native rank, at most AVX2", [search = contenders[1].run] {
                          setenv("PARPATH_VECTORS", "avx2", 1);
                          const Lap lap = search();
                          unsetenv("PARPATH_VECTORS");
                          return lap;
                        }});
  contenders.push_back(search("simulating lanthier on 16 ranks", query, "lanthier"));
  contenders.push_back(search("simulating wavefront on 16 ranks", query, "wavefront"));
  hold_contest(title_for("Terrain", query.word("terrain"), query) + ", with " + widest_vectors(), 9,
               contenders);
}

void bench_roads(const Choice& choice) {
  Arguments query;
  query.set("graph", choice.file_or("roads/rome_osm.gr.gz", "gen:grid,side=500,arcs=998000"));
  query.set("from", choice.source.empty() ? "100" : choice.source);
  const Explicit problem(query);
  auto contenders = native_contenders(query, problem);
  query.set("style", "shared");
  contenders.push_back(search("delta-stepping, 2 threads", natively(query, 2), "delta-stepping"));
  contenders.push_back(parallel_bgl(problem));
  hold_contest(title_for("Roads", query.word("graph"), query), 9, contenders);
}

}  // namespace parpath::bench
