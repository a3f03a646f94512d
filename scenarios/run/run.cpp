#include "scenarios/run/run.hpp"

#include <algorithm>

#include "algorithms/support/text.hpp"
#include "native/launcher.hpp"
#include "scenarios/debug/explain.hpp"
#include "scenarios/run/simulator.hpp"
#include "scenarios/run/waste_map.hpp"
#include "scenarios/system/stopwatch.hpp"
#include "sim/explore/random_schedule.hpp"

namespace parpath {
namespace {

Measurements measurements_in(const std::vector<RankReport>& reports) {
  Measurements measured;
  for (const RankReport& report : reports) {
    measured.ranks.push_back(report.measures);
    measured.time_s = std::max(measured.time_s, report.measures.time.total_s());
  }
  // A rank that has handed in its share idles until the whole answer is at rank 0.
  for (RankMeasures& rank : measured.ranks)
    rank.time.idle_s += measured.time_s - rank.time.total_s();
  return measured;
}

std::vector<RankReport> search_natively(const Prepared& prepared, const Installation& installation,
                                        const KeepRecording& keep_recording, Result& result) {
  const Job job = prepared.job();
  if (job.rank_count > native_core_count()) {
    result.notes.push_back(fmt::format("{} share {}, so the times mean little",
                                       counted(job.rank_count, "rank"),
                                       counted(native_core_count(), "core")));
  }
  if (const DetectorKind& detector = kind_of(job.task.settings.termination); !detector.is_proven) {
    result.notes.push_back(fmt::format(
        "{} is unsafe, and no observer checks a native run: use --verify", detector.name));
  }
  NativeRun run = run_natively(job, installation, keep_recording);
  result.solve_s = run.solve_s;
  return std::move(run.reports);
}

std::vector<RankReport> search_in_simulator(const Prepared& prepared,
                                            const Installation& installation, Result& result) {
  const Scenario& scenario = prepared.scenario();
  const MachineChoice& machine = scenario.machine;
  Simulator simulator(prepared.job(), prepared.platform(), installation);
  const Stopwatch stopwatch;
  Request request{run_options_of(scenario), machine.schedule, machine.recording};
  if (machine.seed != 0) {
    const ScheduleMaker maker(try_one(simulator.trials(request.options), {}, Listing::events));
    request.schedule = maker.from_seed(machine.seed);
  }
  request.options.in_full = true;
  request.options.list_causality_errors = scenario.list_causality_errors;
  Reply reply = simulator.run(request);
  result.solve_s = stopwatch.seconds();

  Simulated& simulated = result.simulated.emplace();
  if (reply.observation.failure != Failure::none) {
    // The same run again, this time with the log that an explanation needs.
    request.options.list_events = true;
    simulated.explanation = explain(prepared, request.schedule, simulator.run(request).observation);
  }
  simulated.platform_size = simulator.platform_size();
  simulated.platform_grown = simulator.is_grown();
  simulated.schedule = request.schedule;
  simulated.waste_by_place = map_waste(prepared, reply.observation.waste_of_node);
  simulated.observation = std::move(reply.observation);
  std::ranges::copy(simulator.notes(), std::back_inserter(result.notes));
  return std::move(reply.reports);
}

Measurements measure_one_rank(const Prepared& prepared, const Installation& installation) {
  const Job job = prepared.job_for_one_rank();
  if (prepared.scenario().machine.native)
    return measurements_in(run_natively(job, installation, {}).reports);
  Request request;
  request.options.in_full = true;
  const Reply reply = Simulator(job, prepared.platform(), installation).run(request);
  ensure(reply.observation.failure == Failure::none, "a search on one rank cannot fail");
  return measurements_in(reply.reports);
}

void describe_answer(const Prepared& prepared, const Answer& answer, Result& result) {
  const Query& query = prepared.query();
  const auto missed = std::ranges::count(answer.targets, unreached, &TargetAnswer::cost);
  const bool went_everywhere = missed == std::ssize(answer.targets) ||
                               (missed > 0 && query.reach == Reach::all) ||
                               query.reach == Reach::everywhere;
  if (went_everywhere) result.distances = answer.distances;

  for (std::size_t i = 0; i < answer.targets.size(); ++i) {
    TargetResult& target = result.targets[i];
    for (const GlobalNode node : answer.targets[i].path)
      target.path.push_back(prepared.input().locate(node));
    if (answer.targets[i].cost != unreached) {
      target.cost = answer.targets[i].cost;
    } else if (went_everywhere) {
      target.why_no_cost =
          fmt::format("unreachable: no path leads there from a source; the search reached {} of {}",
                      with_commas(answer.distances.reached), result.input.count_of_sites());
    } else {
      target.why_no_cost = "not the nearest";
    }
  }
}

}  // namespace

RunOptions run_options_of(const Scenario& scenario) {
  RunOptions options;
  options.shortcuts = scenario.machine.shortcuts;
  if (scenario.machine.budget_s) options.budget = time_from_seconds(*scenario.machine.budget_s);
  return options;
}

Result run_prepared(const Prepared& prepared, const Installation& installation,
                    const KeepRecording& keep_recording) {
  const Stopwatch stopwatch;
  const Scenario& scenario = prepared.scenario();
  Result result;
  result.input = prepared.input().facts;
  result.partition = prepared.partition_facts();
  result.notes = prepared.input().notes;
  for (const Source& source : prepared.query().sources)
    result.sources.push_back(prepared.input().locate(source.node));
  for (const GlobalNode node : prepared.query().targets)
    result.targets.push_back({prepared.input().locate(node), {}, {}, {}});

  const auto reports = scenario.machine.native
                           ? search_natively(prepared, installation, keep_recording, result)
                           : search_in_simulator(prepared, installation, result);
  result.prepare_s = prepared.seconds_taken() + stopwatch.seconds() - result.solve_s;
  if (reports.empty()) {
    for (TargetResult& target : result.targets) target.why_no_cost = "the run did not finish";
    return result;
  }

  result.measured = measurements_in(reports);
  describe_answer(prepared, reports[0].answer, result);
  if (scenario.baseline) {
    const bool is_own_baseline = scenario.machine.native && reports.size() == 1;
    result.baseline.emplace(
        is_own_baseline ? result.measured : measure_one_rank(prepared, installation),
        result.measured);
  }
  if (scenario.keep_labels)
    result.field =
        Field::gather(prepared.partition(), result.input.nodes, prepared.query(), reports);
  if (scenario.verify) result.verification = prepared.verify(reports);
  return result;
}

}  // namespace parpath
