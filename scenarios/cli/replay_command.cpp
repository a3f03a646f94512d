#include <fmt/format.h>

#include "algorithms/support/numbers.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/cli/replay_file.hpp"
#include "scenarios/debug/timeline.hpp"
#include "scenarios/debug/words.hpp"
#include "scenarios/output/summary.hpp"
#include "scenarios/run/simulator.hpp"
#include "scenarios/solve/solve.hpp"
#include "scenarios/system/output_file.hpp"

namespace parpath {
namespace {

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

ExitStatus stop_midway(const ReplayArguments& arguments, const Prepared& prepared,
                       const Installation& installation) {
  const MachineChoice& machine = prepared.scenario().machine;
  Simulator simulator(prepared.job(), prepared.platform(), installation, 1, machine.alterations);
  Request request{run_options_of(prepared.scenario()), machine.schedule, machine.recording};
  request.options.list_events = true;
  const Stop stop = find_stop(arguments.until, simulator.run(request).observation);

  request.options.snapshot_at = stop.moment;
  const Observation observation = simulator.run(request).observation;
  fmt::print("{}", describe_moment(prepared, observation, stop.moment));
  if (arguments.gdb) {
    request.options.breakpoint = stop.breakpoint;
    request.options.shortcuts = Shortcuts::off;  // So that no other rank has run ahead.
    simulator.debug(request);
  }
  return observation.failure == Failure::none ? ExitStatus::done : ExitStatus::wrong_answer;
}

}  // namespace

ExitStatus replay_command(const ReplayArguments& arguments, const Installation& installation) {
  const bool stops = arguments.gdb || !arguments.until.empty();
  if (stops && (arguments.json || arguments.verify ||
                !(arguments.causality_out + arguments.report + arguments.trace).empty())) {
    throw bad_input(
        "--until and --gdb stop midway, so they take no --json, --verify or file to write");
  }
  const ReplayFile file = ReplayFile::read(arguments.file, installation);
  Scenario scenario = file.scenario(installation);
  scenario.verify = arguments.verify;
  scenario.outputs.causality = arguments.causality_out;
  scenario.traces = !(arguments.report + arguments.trace).empty();
  auto taken = input_files(scenario.input);
  taken.emplace_back(arguments.file);
  for (const auto& [option, path] : {std::pair{"--causality-out", arguments.causality_out},
                                     {"--report", arguments.report},
                                     {"--trace", arguments.trace}}) {
    if (!path.empty()) check_output(option, path, taken);
    if (!path.empty()) taken.emplace_back(path);
  }
  check_pictures(arguments.report, arguments.trace);
  const auto prepared = prepare({scenario, installation});
  if (stops) return stop_midway(arguments, *prepared, installation);

  Result result = run_prepared(*prepared, installation);
  const Simulated& simulated = result.simulated.value();
  if (const auto seen = name_of(simulated.observation.failure);
      file.failure && *file.failure != seen) {
    result.notes.push_back(fmt::format(
        "the failure was {} when the file was written, and is now {}", *file.failure, seen));
  }
  write_pictures(arguments.report, arguments.trace, *prepared, result, {}, installation);
  if (arguments.json || simulated.explanation.empty())
    return print_result(scenario, result, arguments.json);

  print_notes(result.notes);
  fmt::print("{}\nTo look at a moment: parpath replay {} --until EVENT|TIME [--gdb]\n",
             simulated.explanation, quoted_path(arguments.file));
  return ExitStatus::wrong_answer;
}

}  // namespace parpath
