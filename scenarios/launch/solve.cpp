#include "scenarios/launch/solve.hpp"

#include <algorithm>

#include "native/launcher.hpp"
#include "platforms/properties.hpp"
#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/launch/simulator.hpp"
#include "scenarios/launch/waste_map.hpp"
#include "scenarios/support/notes.hpp"
#include "sim/explore/random_schedule.hpp"

namespace parpath {
namespace {

Result empty_result(const Prepared& prepared) {
  Result result;
  result.input = prepared.input().facts;
  result.notes = prepared.input().notes;
  std::ranges::copy(places_of(prepared.scenario().query).notes, std::back_inserter(result.notes));
  return result;
}

void conclude(const Prepared& prepared, std::span<const RankReport> reports, double setup_s,
              const JobFolder& folder, Result& result) {
  result.prepare_s = prepared.seconds_since_start() - result.solve_s;
  result.measured = Measurements::of(reports, setup_s);
  result.findings = prepared.conclude({reports, result.measured, folder, !result.fault()});
  std::ranges::copy(result.findings.notes, std::back_inserter(result.notes));
}

void run_for_real(const Prepared& prepared, const Installation& installation,
                  const KeepRecording& keep_recording, Result& result) {
  JobFiles files(prepared.job(), JobFiles::Writing::later);
  const Launch& launch = prepared.scenario().machine.launch;
  if (const Rank ranks = files.heading().rank_count;
      launch.is_on_this_computer() && ranks > native_core_count()) {
    result.notes.push_back(fmt::format("{} share {}, so the times mean little",
                                       counted(ranks, "rank"),
                                       counted(native_core_count(), "core")));
  }
  if (const auto detector = detector_of(prepared.scenario().method);
      detector && !kind_of(detector->kind).is_proven) {
    result.notes.push_back(
        fmt::format("{} is not known to be safe, and no observer checks a native run: use --verify",
                    detector->name()));
  }
  const NativeRun run = run_natively(files, launch, installation, keep_recording);
  result.solve_s = run.solve_s;
  conclude(prepared, run.reports, files.real_setup_s(run.reports), files.folder(), result);
  std::vector<double> seconds{result.measured.query_s()};
  while (seconds.size() < prepared.outputs().repeats && !result.findings.is_partial) {
    const auto reports = run_natively(files, launch, installation, {}).reports;
    seconds.push_back(Measurements::of(reports, files.real_setup_s(reports)).query_s());
  }
  if (seconds.size() > 1) result.spread = Spread::of(seconds);
}

// SimGrid's flow model searches all the messages in flight whenever one ends, so its time grows
// with about the square of the ranks.
void warn_if_long(const Prepared& prepared) {
  constexpr Rank ranks_that_take_minutes = 8192;
  const MachineOptions& machine = prepared.scenario().machine;
  const bool has_queues = machine.alterations.network_model
                              ? machine.alterations.network_model == NetworkModel::queues
                              : prepared.platform().value_of(property::network_model) == "queues";
  if (has_queues || machine.grid.count() < ranks_that_take_minutes ||
      prepared.scenario().command() != Command::run)
    return;
  print_notes(
      {fmt::format("a search on {} can take {} to simulate; --network-model queues is quicker",
                   counted(machine.grid.count(), "rank"),
                   machine.grid.count() > 3 * ranks_that_take_minutes ? "hours" : "minutes")});
}

void note_eager_limit(const Prepared& prepared, Result& result) {
  const auto limit = parse_number<std::size_t>(prepared.platform().value_of(property::eager_limit));
  if (limit && *limit < max_message_bytes && prepared.grid().count() > 1)
    result.notes.push_back(
        fmt::format("{} is {}, but parpath's kernels send messages of up to {} bytes eagerly",
                    property::eager_limit, *limit, max_message_bytes));
}

void run_in_simulator(const Prepared& prepared, const Installation& installation, Result& result) {
  const MachineOptions& machine = prepared.scenario().machine;
  warn_if_long(prepared);
  const Job job = prepared.job();
  Simulator simulator(job, prepared.platform(), installation, workers_for(prepared.outputs()),
                      machine.alterations);
  const Stopwatch stopwatch;
  Request request{run_options_of(machine), machine.schedule, machine.recording};
  if (job.setup) request.setup = job.setup->work;
  if (machine.seed != 0) {
    const ScheduleMaker maker(try_one(simulator.trials(request.options), {}, Listing::events));
    request.schedule = maker.from_seed(machine.seed);
  }
  request.options.in_full = true;
  request.options.traces = prepared.outputs().needs_trace();
  request.options.list_causality_errors = !prepared.outputs().causality.empty();
  Reply reply = simulator.run(request);
  result.solve_s = stopwatch.seconds();

  Simulated& simulated = result.simulated.emplace();
  if (reply.observation.failure != Failure::none) {
    // The same run again, this time with the log that an explanation needs.
    request.options.list_events = true;
    simulated.failed_run = simulator.run(request).observation;
  }
  simulated.platform_size = simulator.platform_size();
  simulated.platform_grown = simulator.is_grown();
  simulated.schedule = request.schedule;
  simulated.waste_by_place = map_waste(prepared.input(), reply.observation.waste_of_node);
  simulated.observation = std::move(reply.observation);
  std::ranges::copy(simulator.notes(), std::back_inserter(result.notes));
  note_eager_limit(prepared, result);
  conclude(prepared, reply.reports, reply.setup_s, simulator.folder(), result);
  // After the answer has been read, as each run writes over the ranks' files.
  if (!result.fault() && !result.findings.is_partial)
    result.spread = repeat(simulator, request, result.measured.query_s(),
                           prepared.outputs().repeats, result.notes);
}

Measurements measure_one_rank(const Prepared& prepared, const Installation& installation) {
  const Job job = prepared.job_for_one_rank();
  if (prepared.scenario().machine.native) {
    JobFiles files(job);
    const NativeRun run = run_natively(files, prepared.scenario().machine.launch, installation, {});
    return Measurements::of(run.reports, files.real_setup_s(run.reports));
  }
  Request request;
  if (job.setup) request.setup = job.setup->work;
  request.options.in_full = true;
  Alterations alterations = prepared.scenario().machine.alterations;
  alterations.slow_factor = 1;
  const Reply reply =
      Simulator(job, prepared.platform(), installation, 1, alterations).run(request);
  ensure(reply.observation.failure == Failure::none, "a search on one rank cannot fail");
  return Measurements::of(reply.reports, reply.setup_s);
}

}  // namespace

int workers_for(const Outputs& outputs) {
  return outputs.repeats_on_all_cores ? std::min(native_core_count(), 16) : 1;
}

RunOptions run_options_of(const MachineOptions& machine) {
  RunOptions options;
  options.shortcuts = machine.shortcuts;
  if (machine.budget_s) options.budget = time_from_seconds(*machine.budget_s);
  return options;
}

Result result_of(const Prepared& prepared, std::span<const RankReport> reports,
                 const JobFolder& folder) {
  Result result = empty_result(prepared);
  const auto setup = prepared.job().setup;
  conclude(prepared, reports, setup ? setup->real_s + longest_load_s(reports) : 0, folder, result);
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
  if (scenario.outputs.baseline && result.findings.is_partial) {
    result.notes.emplace_back("a partial run has no baseline");
  } else if (scenario.outputs.baseline && result.finished()) {
    const bool is_own_baseline = scenario.machine.native && result.measured.ranks.size() == 1;
    result.baseline.emplace(
        is_own_baseline ? result.measured : measure_one_rank(prepared, installation),
        result.measured);
  }
  return result;
}

}  // namespace parpath
