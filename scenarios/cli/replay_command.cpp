#include <fmt/format.h>

#include "platforms/text/numbers.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/launch/replay_file.hpp"
#include "scenarios/launch/simulator.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/report/deliver.hpp"
#include "scenarios/report/explain/explain.hpp"
#include "scenarios/report/explain/timeline.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/scenario/options/parts.hpp"
#include "scenarios/support/notes.hpp"
#include "scenarios/support/shell.hpp"

namespace parpath {
namespace {

const Option replay_file_option{.name = "file",
                                .value_name = "FILE",
                                .help = "From explore, or from run --record",
                                .traits = Option::positional | Option::required};
const Option until_option{.name = "until",
                          .value_name = "TIME|EVENT",
                          .help = "Show each rank's state there: 2.5ms, 812"};
const Option gdb_option{.name = "gdb", .help = "Stop in gdb there, or else at the failure"};

struct Stop {
  Time moment;
  Breakpoint breakpoint;
};

Stop stop_at(const Event& event) {
  return {event.time, {event.rank, event.ordinal, Time::max()}};
}

/// Where --until says; without it, at the declaration of termination or else the last event.
Stop find_stop(const std::string& until, const Observation& whole_run) {
  const auto& events = whole_run.events;
  if (until.empty() && !events.empty()) {
    const auto declared = std::ranges::find(events, Event::Kind::terminated, &Event::kind);
    return stop_at(declared != events.end() ? *declared : events.back());
  }
  if (const auto number = parse_number<std::uint64_t>(until)) {
    if (*number >= 1 && *number <= events.size()) return stop_at(events[*number - 1]);
  } else if (const auto seconds = parse_seconds(until);
             seconds && *seconds <= in_seconds(whole_run.end)) {
    const Time moment = time_from_seconds(*seconds);
    return {moment, {any_rank, 0, moment - Time(1)}};
  }
  throw bad_input("--until {}: expected an event from 1 to {}, or a time such as 2.5ms, up to {}",
                  until, events.size(), exact_time(whole_run.end));
}

ExitStatus stop_midway(const Arguments& given, const Prepared& prepared,
                       const Installation& installation) {
  const MachineOptions& machine = prepared.scenario().machine;
  Simulator simulator(prepared.job(), prepared.platform(), installation, 1, machine.alterations);
  Request request{run_options_of(machine), machine.schedule, machine.recording};
  request.options.list_events = true;
  const Stop stop = find_stop(given.word(until_option), simulator.run(request).observation);

  request.options.snapshot_at = stop.moment;
  const Observation observation = simulator.run(request).observation;
  fmt::print("{}", describe_moment(prepared, observation, stop.moment));
  if (given.has(gdb_option)) {
    request.options.breakpoint = stop.breakpoint;
    request.options.shortcuts = Shortcuts::off;  // So that no other rank has run ahead.
    simulator.debug(request);
  }
  return observation.failure == Failure::none ? ExitStatus::done : ExitStatus::wrong_answer;
}

ExitStatus replay(const Arguments& given, const Installation& installation) {
  const bool stops = given.has(gdb_option) || given.has(until_option);
  if (stops && !given.options().empty()) {
    throw bad_input(
        "--until and --gdb stop midway, so they take no --json, --verify or file to write");
  }
  const std::string path = given.word(replay_file_option);
  const ReplayFile file = ReplayFile::read(path, installation);
  Scenario scenario = file.scenario(installation);
  scenario.outputs = outputs_in(given);
  scenario.outputs.baseline = false;
  check_outputs(given, scenario, {path});
  const auto prepared = prepare({scenario, installation});
  if (stops) return stop_midway(given, *prepared, installation);

  Result result = run_prepared(*prepared, installation);
  const Simulated& simulated = result.simulated.value();
  if (const auto seen = name_of(simulated.observation.failure);
      file.failure && *file.failure != seen) {
    result.notes.push_back(fmt::format(
        "the failure was {} when the file was written, and is now {}", *file.failure, seen));
  }
  write_run_files(*prepared, result, {}, installation);
  if (scenario.outputs.json || !simulated.failed_run) return print_result(*prepared, result);

  print_notes(result.notes);
  fmt::print("{}\nTo look at a moment: parpath replay {} --until EVENT|TIME [--gdb]\n",
             explain(*prepared, simulated), quoted_path(path));
  return ExitStatus::wrong_answer;
}

}  // namespace

Subcommand replay_command() {
  return {"replay",
          "Run a saved execution again, and explain it",
          "Example:\n  parpath replay parpath-failures/wrong-answer.json --until 9ms",
          {replay_file_option, until_option, gdb_option, borrowed("verify"),
           borrowed("causality-out"), borrowed("report"), borrowed("trace"), borrowed("json")},
          replay};
}

}  // namespace parpath
