// run, paths and all-pairs.
#include "scenarios/cli/commands.hpp"
#include "scenarios/launch/replay/replay_file.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/report/deliver.hpp"
#include "scenarios/report/remedies.hpp"
#include "scenarios/support/shell.hpp"

namespace parpath {
namespace {

constexpr const char* run_examples =
    R"(A PLACE is N (a vertex or node, as its file numbers them), a node's label, X,Y (map
coordinates), lonlat:LON,LAT, cell:ROW,COL (from 0, at the top left) or random:SEED. A source may
end in @COST, its starting cost. An input may be generated, as gen:NAME,key=value; see docs/inputs.md.

Examples:
  parpath run --vertices 20000 --platform now --ranks 3x3 --baseline
  parpath run --vertices 20000 --partition mfp --tile 500 --ranks 64 --verify
  parpath run --vertices 20000 --from cell:10,10 --from cell:300,350@5000 --json
  parpath run --terrain hills.tif --weight slope --from cell:5,5 --to cell:90,60
  parpath run --terrain bunny.ply --steiner 3 --from 0 --to 100 --native
  parpath run --cost cover.tif --reclass costs.csv --from cell:5,5 --distances-out costs.tif
  parpath run --graph roads.gr --from lonlat:12.48,41.89 --to 900 --path-out route.geojson
  parpath run --graph gen:G1 --from 1 --partition metis --verify)";

constexpr const char* paths_examples =
    R"(The count explodes with epsilon, so begin small. Ctrl-C ends the run with what it has.

Examples:
  parpath paths --vertices 300 --steiner 1 --epsilon 0.002 --diverse 3 --baseline
  parpath paths --cost cover.asc --radius 2 --from cell:79,0 --to cell:0,79 --epsilon 0.003 --crossings-out use.tif
  parpath paths --graph roads.gr --from 1 --to 900 --epsilon 0.05 --best 10 --max-paths 1e8 --native)";

constexpr const char* all_pairs_examples = R"(Examples:
  parpath all-pairs --graph roads.gr --from 1 --to 900 --matrix-out distances.npy --native
  parpath all-pairs --graph gen:netgen,nodes=1000 --algorithm floyd-rows --timing-only --baseline
  parpath all-pairs --cost cover.tif --sites villages.gpkg --matrix-out costs.csv --native
  parpath all-pairs --graph roads.gr --save roads.solution
  parpath all-pairs --load roads.solution --update closures.csv --save roads.solution)";

Result run_and_record(const Arguments& given, const Prepared& prepared,
                      const Installation& installation) {
  // Before the run, which may save over the solution that it loads.
  ReplayFile replay = ReplayFile::of(given, prepared);
  const auto save_replay = [&] {
    const std::filesystem::path& path = prepared.outputs().record;
    write_file(path, replay.text());
    fmt::print(stderr, "recorded; to run it again: parpath replay {}\n", quoted_path(path));
  };
  Result result = run_prepared(prepared, installation, [&](std::vector<RankRecording> recording) {
    replay.recording = std::move(recording);
    save_replay();
  });
  if (result.simulated) {
    replay.schedule = result.simulated->schedule;
    replay.failure = name_of(result.simulated->observation.failure);
    save_replay();
  }
  return result;
}

/// Any other native run is there to study the ranks, and gets every core.
bool wants_only_the_answer(const Arguments& given, const Scenario& scenario) {
  const auto* search = std::get_if<SearchMethod>(&scenario.method);
  return scenario.machine.native && search != nullptr &&
         search->settings.algorithm().method == Method::wavefront &&
         search->extensions.detector.empty() &&
         !given.first_of(
             {"ranks", "transport", "mpi-arg", "baseline", "report", "figures", "record"});
}

ExitStatus solve(const Arguments& given, const Installation& installation) {
  Scenario scenario = make_scenario(given, installation);
  scenario.machine.chooses_rank_count = wants_only_the_answer(given, scenario);
  const Outputs& outputs = scenario.outputs;
  check_outputs(given, scenario);
  const auto prepared = prepare({scenario, installation});
  const Result result = outputs.record.empty() ? run_prepared(*prepared, installation)
                                               : run_and_record(given, *prepared, installation);

  std::optional<Diagnosis> diagnosis;
  if ((outputs.diagnose || outputs.pictures.are_wanted()) && result.simulated && result.baseline &&
      !result.fault())
    diagnosis = diagnose(given, *prepared, result, installation);
  write_run_files(*prepared, result, diagnosis, installation);
  return print_result(*prepared, result, diagnosis);
}

}  // namespace

Subcommand solve_command(Command command) {
  constexpr std::array<std::pair<const char*, const char*>, query_command_names.size()> texts{
      {{"Find shortest paths from one or more sources", run_examples},
       {"Find all paths that are nearly the shortest", paths_examples},
       {"Find the distances between all pairs", all_pairs_examples}}};
  const auto [summary, examples] = texts[static_cast<std::size_t>(command)];
  return {name_of(command), summary, examples,
          with_scenario_options({}, set_of(command), on_simulator | on_real_ranks),
          [command](Arguments given, const Installation& installation) {
            given.command = command;
            return solve(given, installation);
          }};
}

}  // namespace parpath
