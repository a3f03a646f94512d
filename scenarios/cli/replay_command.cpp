#include <fmt/format.h>

#include "platforms/text/numbers.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/input/load_input.hpp"
#include "scenarios/launch/replay/replay_file.hpp"
#include "scenarios/launch/simulator.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/report/deliver.hpp"
#include "scenarios/report/explain/explain.hpp"
#include "scenarios/report/explain/model_words.hpp"
#include "scenarios/report/explain/timeline.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/report/page.hpp"
#include "scenarios/report/program/deliver_program.hpp"
#include "scenarios/report/program/explain_program.hpp"
#include "scenarios/scenario/options/parts.hpp"
#include "scenarios/support/notes.hpp"
#include "scenarios/support/quantities.hpp"
#include "scenarios/support/shell.hpp"

namespace parpath {
namespace {

const Option replay_file_option{.name = "file",
                                .value_name = "FILE",
                                .help = "From explore, model-check or --record",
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

/// Where --until says.
Stop parse_stop(const std::string& until, const Observation& whole_run) {
  const std::vector<Event>& events = whole_run.events;
  const std::uint64_t earlier = whole_run.earlier_events;
  const Time end = whole_run.end;
  if (const auto number = parse_number<std::uint64_t>(until)) {
    if (*number > earlier && *number <= earlier + events.size())
      return stop_at(events[*number - earlier - 1]);
  } else if (const auto seconds = parse_seconds(until); seconds && *seconds <= in_seconds(end)) {
    const Time moment = time_from_seconds(*seconds);
    return {moment, {any_rank, 0, moment - Time(1)}};
  }
  throw bad_input("--until {}: expected an event from {} to {}, or a time such as 2.5ms, up to {}",
                  until, earlier + 1, earlier + events.size(), exact_time(end));
}

/// Without --until, at the declaration of termination or else the last event.
Stop find_stop(const std::string& until, const Observation& whole_run) {
  const auto& events = whole_run.events;
  if (!until.empty() || events.empty()) return parse_stop(until, whole_run);
  const auto declared = std::ranges::find(events, Event::Kind::terminated, &Event::kind);
  return stop_at(declared != events.end() ? *declared : events.back());
}

bool is_misuse_shown(const Reply& run, Failure expected) {
  return expected == Failure::misuse && run.observation.has_misuse;
}

/// Without --until, where a misuse is seen or a lost message is sent. Any other failure stops the
/// debugger by itself.
std::optional<Stop> find_stop(const std::string& until, const Reply& whole_run, Failure expected) {
  const ProgramReport& report = whole_run.program;
  const Observation& seen = whole_run.observation;
  if (!until.empty()) return parse_stop(until, seen);
  if (is_misuse_shown(whole_run, expected))
    return Stop{std::ranges::find(report.misuses, false, &Misuse::is_leak)->at,
                {.at_misuse = true}};
  if (report.unreceived.empty() || seen.failure == Failure::crash) return std::nullopt;
  return stop_at(report.unreceived[0]);
}

ExitStatus stop_program_midway(const Arguments& given, const ProgramScenario& scenario,
                               Failure expected, const Installation& installation) {
  ProgramRunner runner(scenario, installation);
  Request request{run_options_of(scenario.machine), scenario.machine.schedule, {}};
  request.options.list_events = true;
  const Reply whole_run = runner.simulator().run(request);
  const auto stop = find_stop(given.word(until_option), whole_run, expected);
  const Time moment = stop ? stop->moment : whole_run.observation.end;
  request.options.snapshot_at = moment;
  fmt::print("{}", describe_moment(scenario.program, runner.simulator().run(request), moment));
  if (stop) request.options.breakpoint = stop->breakpoint;
  if (given.has(gdb_option)) runner.simulator().debug(request);
  const bool fails =
      whole_run.observation.failure != Failure::none || is_misuse_shown(whole_run, expected);
  return fails ? ExitStatus::wrong_answer : ExitStatus::done;
}

void note_if_changed(const ReplayFile& file, Result& result) {
  const Observation& observation = result.simulated.value().observation;
  if (const auto seen = name_of(observation.failure); file.failure && *file.failure != seen)
    result.notes.push_back(fmt::format(
        "the failure was {} when the file was written, and is now {}", *file.failure, seen));
  if (observation.was_overbooked)
    result.notes.emplace_back(
        "this replay keeps the network model that it was written with, in which a link or a card "
        "carried more than its bandwidth; that is corrected, so a new run is timed differently");
}

void print_how_to_stop(const Arguments& given) {
  fmt::print("\nTo look at a moment: parpath replay {} --until EVENT|TIME [--gdb]\n",
             quoted_path(given.word(replay_file_option)));
}

ExitStatus replay_program(const Arguments& given, const ReplayFile& file,
                          const Installation& installation) {
  if (const auto option = given.first_of({"verify", "causality-out"}))
    throw bad_input("{} is for parpath's own kernels, and this is a run of a program", *option);
  ProgramScenario scenario = file.program_scenario(installation);
  scenario.outputs = outputs_in(given);
  scenario.outputs.baseline = false;
  check_outputs(given, scenario, {given.word(replay_file_option)});
  if (checksums_of(scenario.program.files_among_arguments()) != file.companion_checksums)
    print_notes({"a file among the program's arguments has changed, so the run may differ"});
  const Failure expected = failure_named(file.failure.value_or(""));
  if (given.first_of({gdb_option, until_option}))
    return stop_program_midway(given, scenario, expected, installation);

  ProgramResult result = ProgramRunner(scenario, installation)
                             .run(scenario.outputs.json ? Echo::none : Echo::all, expected);
  note_if_changed(file, result.common);
  deliver(scenario, result, installation);
  if (!result.common.fault()) return ExitStatus::done;
  if (!scenario.outputs.json) print_how_to_stop(given);
  return ExitStatus::wrong_answer;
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

ExitStatus replay_counter_example(const Arguments& given, const CounterExample& example,
                                  const Installation& installation) {
  if (const auto option = given.first_of({"verify", "causality-out", "trace"}))
    throw bad_input("{} is for a search, and this is an abstract execution from model-check",
                    *option);
  const Outputs outputs = outputs_in(given);
  check_outputs(given, outputs, {given.word(replay_file_option)});
  const ModelReply reply = example.follow(installation);
  const auto event_count = static_cast<std::uint32_t>(reply.events.size());
  const std::uint32_t last = given.has(until_option)
                                 ? given.value(until_option).whole_number(1, event_count)
                                 : event_count;
  const std::string explanation = explain_counter_example(example.detector, reply, last);
  const bool fails = reply.failure != Failure::none;
  if (outputs.pictures.are_wanted())
    write_pictures(outputs.pictures, Page::run, counter_example_page(example.detector, reply),
                   installation);
  const Json failure =
      fails ? Json{{"kind", name_of(reply.failure)}, {"explanation", explanation}} : Json();
  fmt::print("{}", outputs.json
                       ? one_line({{"format", 1}, {"command", "model-check"}, {"failure", failure}})
                       : explanation);
  if (given.has(gdb_option)) example.debug(last, installation);
  return fails ? ExitStatus::wrong_answer : ExitStatus::done;
}

ExitStatus replay(const Arguments& given, const Installation& installation) {
  const bool stops = given.has(gdb_option) || given.has(until_option);
  if (stops && !given.options().empty()) {
    throw bad_input(
        "--until and --gdb stop midway, so they take no --json, --verify or file to write");
  }
  const std::string path = given.word(replay_file_option);
  if (const auto example = CounterExample::read(path))
    return replay_counter_example(given, *example, installation);
  const ReplayFile file = ReplayFile::read(path, installation, given.has("verify"));
  if (file.arguments.command == Command::exec) return replay_program(given, file, installation);
  Scenario scenario = file.scenario(installation);
  scenario.outputs = outputs_in(given);
  scenario.outputs.baseline = false;
  check_outputs(given, scenario, {path});
  const auto prepared = prepare({scenario, installation});
  if (stops) return stop_midway(given, *prepared, installation);

  Result result = run_prepared(*prepared, installation);
  const Simulated& simulated = result.simulated.value();
  note_if_changed(file, result);
  write_run_files(*prepared, result, {}, installation);
  if (scenario.outputs.json || !simulated.failed_run) return print_result(*prepared, result);

  print_notes(result.notes);
  fmt::print("{}{}", explain(*prepared, simulated),
             labelled_paragraph("Reason", reason_for(simulated)));
  print_how_to_stop(given);
  return ExitStatus::wrong_answer;
}

}  // namespace

Subcommand replay_command() {
  return {
      "replay",
      "Run a saved execution again, and explain it",
      "Example:\n  parpath replay parpath-failures/wrong-answer.json --until 9ms",
      {replay_file_option, until_option, gdb_option, borrowed("verify"), borrowed("causality-out"),
       borrowed("report"), borrowed("figures"), borrowed("trace"), borrowed("json")},
      replay};
}

}  // namespace parpath
