#include "scenarios/launch/program/program_runner.hpp"

#include "platforms/properties.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/launch/program/misuse_words.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/scenario/find_platform.hpp"
#include "scenarios/support/quantities.hpp"
#include "sim/explore/random_schedule.hpp"

namespace parpath {
namespace {

Measurements measurements_of(const ProgramReport& report) {
  std::vector<RankReport> ranks(report.ranks.size());
  for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
    ranks[rank].measures.time = report.ranks[rank].time;
    ranks[rank].measures.traffic = report.ranks[rank].traffic;
  }
  return Measurements::of(ranks);
}

void note_held_polls(const ProgramReport& report, Time end, std::vector<std::string>& notes) {
  const auto worst = std::ranges::max_element(report.ranks, {}, &ProgramRank::held_in_polls);
  if (worst == report.ranks.end() || worst->held_in_polls * 50 <= end) return;
  notes.push_back(fmt::format(
      "rank {} spent {} in polls that waited for messages on a congested link, as they do in the "
      "flow model; with --network-model queues a poll never waits",
      worst - report.ranks.begin(), format_seconds(in_seconds(worst->held_in_polls))));
}

bool has_ended(Failure failure) {
  return failure == Failure::none || failure == Failure::unreceived_message ||
         failure == Failure::wrong_answer;
}

}  // namespace

void ProgramResult::forgive_unreceived() {
  Failure& failure = common.simulated.value().observation.failure;
  if (failure != Failure::unreceived_message) return;
  failure = Failure::none;
  common.notes.push_back(fmt::format(
      "the program ended with {} unread, which MPI forbids; the first is from {}, and parpath "
      "explore exec says more",
      counted(report.unreceived_count, "message"),
      report.calls.at(report.unreceived.at(0).details.sent_by).name.data()));
}

ProgramRunner::ProgramRunner(const ProgramScenario& scenario, const Installation& installation,
                             int most_workers)
    : scenario_(scenario),
      installation_(installation),
      platform_(choose_platform(scenario.machine, Style::messages, installation)) {
  auto workload = std::make_unique<ProgramWorkload>(scenario.program, scenario.machine.grid.count(),
                                                    scenario.machine.tuning);
  workload_ = workload.get();
  simulator_.emplace(std::move(workload), *platform_, installation, most_workers,
                     scenario.machine.alterations);
}

ProgramResult ProgramRunner::run(Echo echo, Failure expected) {
  const MachineOptions& machine = scenario_.machine;
  const Stopwatch stopwatch;
  Request request{run_options_of(machine), machine.schedule, {}};
  std::optional<Observation> undisturbed;
  if (machine.seed != 0 || (expected != Failure::none && !request.schedule.empty()))
    undisturbed = try_one(simulator_->trials(request.options), {}, Listing::events);
  if (machine.seed != 0) request.schedule = ScheduleMaker(*undisturbed).from_seed(machine.seed);
  request.options.in_full = true;
  request.options.traces = scenario_.outputs.needs_trace();
  request.options.list_events = machine.platform_xml || undisturbed;  // A replay numbers them.
  workload_->echo_next(echo);
  Reply reply = simulator_->run(request);

  ProgramResult result{{}, std::move(reply.program)};
  Result& common = result.common;
  common.solve_s = stopwatch.seconds();
  common.notes = simulator_->notes();
  Observation& seen = reply.observation;
  if (undisturbed) result.changed_choice = first_changed_choice(*undisturbed, seen);
  if (has_ended(seen.failure)) common.measured = measurements_of(result.report);
  if (expected == Failure::misuse && seen.has_misuse) {
    if (seen.failure != Failure::none)
      common.notes.push_back(fmt::format("after its misuse, the run failed in another way too: {}",
                                         name_of(seen.failure)));
    seen.failure = Failure::misuse;
  }
  add_notes(result, seen);
  common.simulated = {simulator_->platform_size(),
                      simulator_->is_grown(),
                      request.schedule,
                      std::move(reply.observation),
                      {},
                      {}};
  if (common.finished())
    common.spread = repeat(*simulator_, request, common.measured.query_s(),
                           scenario_.outputs.repeats, common.notes);
  if (scenario_.outputs.baseline && common.finished()) add_baseline(result);
  return result;
}

void ProgramRunner::add_notes(ProgramResult& result, const Observation& seen) const {
  const ProgramOptions& program = scenario_.program;
  const ProgramReport& report = result.report;
  std::vector<std::string>& notes = result.common.notes;
  note_held_polls(report, seen.end, notes);
  if (report.read_all_input && program.input.empty())
    notes.emplace_back(
        "the program read its standard input, which is empty; give it one with --stdin FILE");
  if (program.parts.size() == 1 && std::ranges::count(program.command, ":") > 0)
    notes.emplace_back(
        "the colon was given to the program; for several programs, begin with -n: -- -n 1 ./a : -n "
        "3 ./b");
  if (const FileUse& use = report.file_use; use.bytes > 0) {
    notes.push_back(
        fmt::format("MPI-IO moved {}, on a file system of {}/s for all ranks together; a platform "
                    "sets that with {}",
                    format_bytes(static_cast<double>(use.bytes)), format_bytes(use.bytes_per_s),
                    property::file_bandwidth));
  }
  // The explanation of a failure has the misuses.
  SourceLines lines(program);
  if (seen.failure == Failure::none || seen.failure == Failure::unreceived_message)
    std::ranges::copy(notes_on(report.misuses, false, lines), std::back_inserter(notes));
  std::ranges::copy(notes_on(report.misuses, true, lines), std::back_inserter(notes));
}

void ProgramRunner::add_baseline(ProgramResult& result) const {
  if (scenario_.program.parts.size() > 1)
    return void(result.common.notes.emplace_back(
        "there is no baseline, as one rank cannot run several commands"));
  ProgramScenario alone{scenario_.program, scenario_.machine, {}};
  alone.program.parts[0].rank_count = 1;
  alone.machine.grid = RankGrid::of(1);
  alone.machine.seed = 0;
  alone.machine.budget_s.reset();
  alone.machine.alterations.slow_factor = 1;
  alone.program.check.clear();
  const ProgramResult one = ProgramRunner(alone, installation_).run();
  if (one.common.finished()) {
    result.common.baseline.emplace(one.common.measured, result.common.measured);
  } else {
    result.common.notes.push_back(
        fmt::format("there is no baseline, as the program fails on one rank ({})",
                    name_of(one.observation().failure)));
  }
}

}  // namespace parpath
