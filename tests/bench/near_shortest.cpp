#include <fmt/format.h>

#include "scenarios/query/near_shortest/plain_near_shortest.hpp"
#include "tests/bench/contest.hpp"

namespace parpath::bench {
namespace {

void race_plain_anspr0(const std::string& raster, const std::string& last_cell,
                       const std::string& epsilon) {
  Arguments query;
  query.command = Command::paths;
  query.set("cost", raster);
  query.set("radius", "2");
  query.set("from", fmt::format("cell:{},0", last_cell));
  query.set("to", "cell:0," + last_cell);
  query.set("epsilon", epsilon);

  const Scenario scenario = make_scenario(query, built());
  const auto input = load_input(scenario.input, places_of(scenario.query));
  const Reference reference = input->reference();
  const PlainNearShortest plain(*reference.graph, input->place_sites[0], input->place_sites[1],
                                std::stod(epsilon));
  const auto run_plain = [&] {
    const Stopwatch stopwatch;
    const auto count = static_cast<double>(plain.count_paths());
    return Lap{stopwatch.seconds(), count};
  };
  hold_contest(fmt::format("Near-shortest paths on {} at {}",
                           std::filesystem::path(raster).filename().string(), epsilon),
               3,
               {{"the paper's pseudo-code", run_plain},
                parpath_with("1 native rank", natively(query, 1), "path_count"),
                parpath_with("2 native ranks", natively(query, 2), "path_count")});
}

}  // namespace

void bench_paths(const Choice& /*choice*/) {
  if (shared_file_or("cost/HC2020.asc", "").empty())
    return race_plain_anspr0("gen:smooth,rows=40", "39", "0.01");
  race_plain_anspr0(shared_file_or("cost/HC2020.asc", ""), "19", "0.065");
  race_plain_anspr0(shared_file_or("cost/HC8080.asc", ""), "79", "0.0035");
}

}  // namespace parpath::bench
