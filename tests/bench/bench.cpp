// parpath-bench [TERRAIN [SOURCE]]: one-to-all with 6 Steiner points, against Boost.Graph.
// The contenders take turns, so that a busy spell on the machine slows them alike.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "scenarios/cli/run_arguments.hpp"
#include "scenarios/output/quantities.hpp"
#include "scenarios/run/run.hpp"
#include "scenarios/system/memory.hpp"
#include "scenarios/system/stopwatch.hpp"
#include "scenarios/verify/explicit_terrain.hpp"

namespace parpath {
namespace {

constexpr int rounds = 7;

struct Contender {
  std::string name;
  RunArguments arguments;
  std::vector<double> seconds;
  std::uint64_t bytes = 0;
};

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

/// Gives the sum of the distances to the vertices, which every contender must match.
double time_boost(const ExplicitTerrain& reference, VertexId source, Contender& boost) {
  const Stopwatch stopwatch;
  const auto distances = reference.graph().distances_from({{{source, 0}}});
  boost.seconds.push_back(stopwatch.seconds());
  boost.bytes = reference.graph().bytes_for_search();
  double sum = 0;
  for (const double cost : std::span(distances).first(reference.vertex_count())) {
    if (cost != unreached) sum += cost;
  }
  return sum;
}

void time_parpath(const Installation& installation, double true_sum, Contender& contender) {
  const Scenario scenario = make_scenario(contender.arguments, installation);
  const Result result = run_prepared(*prepare({scenario, installation}), installation);
  ensure(std::abs(result.findings.json["distance_sum"].get<double>() / true_sum - 1) < 1e-9,
         "parpath and Boost.Graph find the same distances");
  contender.seconds.push_back(contender.arguments.native ? result.measured.time_s : result.solve_s);
  contender.bytes = result.measured.total().largest_process_bytes;
}

void print_row(const Contender& contender, const Contender& boost) {
  const auto [least, most] = std::ranges::minmax(contender.seconds);
  fmt::print("{:<36}{:>9}{:>22}{:>9.2f}{:>10}{:>9.2f}\n", contender.name,
             format_seconds(median(contender.seconds)),
             format_seconds(least) + " to " + format_seconds(most),
             median(contender.seconds) / median(boost.seconds),
             format_bytes(static_cast<double>(contender.bytes)),
             static_cast<double>(contender.bytes) / static_cast<double>(boost.bytes));
}

void compare(const RunArguments& query) {
  const Installation installation{PARPATH_BUILD_FOLDER};
  const Scenario scenario = make_scenario(query, installation);
  const auto& options = std::get<TerrainOptions>(scenario.input);
  const Terrain terrain = load_terrain(options, scenario.sources);
  const ExplicitTerrain reference(terrain.surface, options.steiner);

  Contender boost{"Boost.Graph, compressed sparse row", {}, {}};
  std::vector<Contender> contenders;
  const auto enter = [&](const char* name, bool native, const char* ranks) {
    RunArguments arguments = query;
    arguments.native = native;
    arguments.ranks = ranks;
    contenders.push_back({name, arguments, {}});
  };
  enter("parpath, 1 native rank", true, "1");
  enter("parpath, 2 native ranks", true, "2");
  enter("simulating 16 ranks on beowulf", false, "16");

  for (int round = 0; round < rounds; ++round) {
    const double true_sum = time_boost(reference, terrain.place_vertices[0], boost);
    for (Contender& contender : contenders) time_parpath(installation, true_sum, contender);
  }
  fmt::print("{} from {}, one-to-all, {} rounds\n\n", options.file.filename().string(),
             query.from[0], rounds);
  fmt::print("{:<36}{:>9}{:>22}{:>9}{:>10}{:>9}\n", "", "median", "range", "/ Boost", "memory",
             "/ Boost");
  print_row(boost, boost);
  for (const Contender& contender : contenders) print_row(contender, boost);
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  try {
    parpath::RunArguments query;
    if (argc > 1) query.terrain = argv[1];
    if (argc == 1) query.vertices = "40000";
    query.from = {argc > 2 ? argv[2] : "100"};
    parpath::compare(query);
    return 0;
  } catch (...) {
    return static_cast<int>(parpath::report_current_exception("parpath-bench: "));
  }
}
