#include "scenarios/solve/solve.hpp"

#include <algorithm>

#include "algorithms/support/text.hpp"
#include "native/launcher.hpp"
#include "scenarios/all_pairs/prepared_all_pairs.hpp"
#include "scenarios/debug/causality_csv.hpp"
#include "scenarios/debug/explain.hpp"
#include "scenarios/debug/waste_map.hpp"
#include "scenarios/near_shortest/prepared_paths.hpp"
#include "scenarios/run/simulator.hpp"
#include "scenarios/single_source/prepared_search.hpp"
#include "sim/explore/random_schedule.hpp"

namespace parpath {
namespace {

Result empty_result(const Prepared& prepared) {
  Result result;
  result.input = prepared.input().facts;
  result.notes = prepared.input().notes;
  return result;
}

void conclude(const Prepared& prepared, std::span<const RankReport> reports,
              const JobFolder& folder, Result& result) {
  result.prepare_s = prepared.seconds_since_start() - result.solve_s;
  result.measured = Measurements::of(reports);
  result.findings = prepared.conclude({reports, result.measured, folder, !result.fault()});
  std::ranges::copy(result.findings.notes, std::back_inserter(result.notes));
}

void run_for_real(const Prepared& prepared, const Installation& installation,
                  const KeepRecording& keep_recording, Result& result) {
  const JobFiles files(prepared.job());
  const Launch& launch = prepared.scenario().machine.launch;
  if (const Rank ranks = files.heading().rank_count;
      launch.is_on_this_computer() && ranks > native_core_count()) {
    result.notes.push_back(fmt::format("{} share {}, so the times mean little",
                                       counted(ranks, "rank"),
                                       counted(native_core_count(), "core")));
  }
  if (!kind_of(prepared.scenario().settings.termination).is_proven) {
    result.notes.push_back(
        fmt::format("{} is not known to be safe, and no observer checks a native run: use --verify",
                    prepared.scenario().detector_name()));
  }
  const NativeRun run = run_natively(files, launch, installation, keep_recording);
  result.solve_s = run.solve_s;
  conclude(prepared, run.reports, files.folder(), result);
}

void run_in_simulator(const Prepared& prepared, const Installation& installation, Result& result) {
  const Scenario& scenario = prepared.scenario();
  const MachineChoice& machine = scenario.machine;
  Simulator simulator(prepared.job(), prepared.platform(), installation, 1, machine.alterations);
  const Stopwatch stopwatch;
  Request request{run_options_of(scenario), machine.schedule, machine.recording};
  if (machine.seed != 0) {
    const ScheduleMaker maker(try_one(simulator.trials(request.options), {}, Listing::events));
    request.schedule = maker.from_seed(machine.seed);
  }
  request.options.in_full = true;
  request.options.traces = scenario.traces;
  request.options.list_causality_errors = !scenario.outputs.causality.empty();
  Reply reply = simulator.run(request);
  result.solve_s = stopwatch.seconds();

  Simulated& simulated = result.simulated.emplace();
  if (reply.observation.failure != Failure::none) {
    // The same run again, this time with the log that an explanation needs.
    request.options.list_events = true;
    Observation logged = simulator.run(request).observation;
    simulated.explanation = explain(prepared, request.schedule, logged);
    simulated.events = std::move(logged.events);
  }
  if (request.options.list_causality_errors)
    write_causality_csv(scenario.outputs.causality, prepared, reply.observation.causality_errors);
  simulated.platform_size = simulator.platform_size();
  simulated.platform_grown = simulator.is_grown();
  simulated.schedule = request.schedule;
  simulated.waste_by_place = map_waste(prepared, reply.observation.waste_of_node);
  simulated.observation = std::move(reply.observation);
  std::ranges::copy(simulator.notes(), std::back_inserter(result.notes));
  conclude(prepared, reply.reports, simulator.folder(), result);
}

Measurements measure_one_rank(const Prepared& prepared, const Installation& installation) {
  if (prepared.scenario().machine.native) {
    return Measurements::of(run_natively(JobFiles(prepared.job_for_one_rank()),
                                         prepared.scenario().machine.launch, installation, {})
                                .reports);
  }
  Request request;
  request.options.in_full = true;
  Alterations alterations = prepared.scenario().machine.alterations;
  alterations.slow_factor = 1;
  const Reply reply =
      Simulator(prepared.job_for_one_rank(), prepared.platform(), installation, 1, alterations)
          .run(request);
  ensure(reply.observation.failure == Failure::none, "a search on one rank cannot fail");
  return Measurements::of(reply.reports);
}

}  // namespace

std::unique_ptr<Prepared> prepare(Loaded loaded) {
  if (loaded.scenario.command == Command::paths) return prepare_paths(std::move(loaded));
  if (loaded.scenario.command == Command::all_pairs) return prepare_all_pairs(std::move(loaded));
  return prepare_search(std::move(loaded));
}

RunOptions run_options_of(const Scenario& scenario) {
  RunOptions options;
  options.shortcuts = scenario.machine.shortcuts;
  if (scenario.machine.budget_s) options.budget = time_from_seconds(*scenario.machine.budget_s);
  return options;
}

Result result_of(const Prepared& prepared, std::span<const RankReport> reports,
                 const JobFolder& folder) {
  Result result = empty_result(prepared);
  conclude(prepared, reports, folder, result);
  return result;
}

Result run_prepared(const Prepared& prepared, const Installation& installation,
                    const KeepRecording& keep_recording) {
  const Scenario& scenario = prepared.scenario();
  Result result = empty_result(prepared);
  if (scenario.machine.native) {
    run_for_real(prepared, installation, keep_recording, result);
  } else {
    run_in_simulator(prepared, installation, result);
  }
  if (scenario.baseline && result.findings.is_partial) {
    result.notes.emplace_back("a partial run has no baseline");
  } else if (scenario.baseline && result.finished()) {
    const bool is_own_baseline = scenario.machine.native && result.measured.ranks.size() == 1;
    result.baseline.emplace(
        is_own_baseline ? result.measured : measure_one_rank(prepared, installation),
        result.measured);
  }
  return result;
}

}  // namespace parpath
