#include "scenarios/cli/commands.hpp"

#include <fmt/format.h>

#include "scenarios/cli/remedies.hpp"
#include "scenarios/cli/replay_file.hpp"
#include "scenarios/debug/words.hpp"
#include "scenarios/options/run_arguments.hpp"
#include "scenarios/output/result_json.hpp"
#include "scenarios/output/summary.hpp"
#include "scenarios/report/page.hpp"
#include "scenarios/report/run_report.hpp"
#include "scenarios/report/trace_file.hpp"
#include "scenarios/solve/solve.hpp"
#include "scenarios/system/output_file.hpp"

namespace parpath {
namespace {

void save_replay(const std::string& path, const ReplayFile& file) {
  write_file(path, file.text());
  fmt::print(stderr, "recorded; to run it again: parpath replay {}\n", quoted_path(path));
}

}  // namespace

void check_outputs(const RunArguments& arguments, const Scenario& scenario) {
  auto taken = input_files(scenario.input);
  taken.emplace_back(scenario.machine.platform);
  for (const std::string& file : {scenario.extensions.kernel, scenario.extensions.detector}) {
    if (!file.empty()) taken.emplace_back(file);
  }
  for (const RunOption& option : run_options()) {
    if (!option.names_an_output() || !option.is_given_in(arguments)) continue;
    const std::string path = option.words_in(arguments)[0];
    auto others = taken;
    if (option.member == decltype(option.member)(&RunArguments::save))
      std::erase(others, arguments.load);
    check_output(fmt::format("--{}", option.name), path, others);
    taken.emplace_back(path);
  }
}

void print_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) fmt::print(stderr, "note: {}\n", note);
}

void check_pictures(const std::string& report, const std::string& trace) {
  if (!trace.empty()) check_trace_format(trace);
  if (report.empty()) return;
  if (extension_of(report) != ".html")
    throw bad_input("--report {}: the name must end in .html", report);
  require_charts();
}

void write_pictures(const std::string& report, const std::string& trace, const Prepared& prepared,
                    const Result& result, const std::optional<Diagnosis>& diagnosis,
                    const Installation& installation) {
  if (!trace.empty()) write_trace(trace, result.simulated.value().observation.trace);
  if (!report.empty())
    write_page(report, "run.js", run_report(prepared, result, diagnosis), installation);
}

ExitStatus print_result(const Scenario& scenario, const Result& result, bool as_json,
                        const std::optional<Diagnosis>& diagnosis) {
  print_notes(result.notes);
  if (as_json) {
    Json json = result_json(scenario, result);
    if (diagnosis) json["diagnosis"] = diagnosis->json();
    fmt::print("{}", one_line(json));
  } else {
    fmt::print("{}{}", summarise(scenario, result), diagnosis ? "\n" + diagnosis->text() : "");
  }
  const auto fault = result.fault();
  if (fault) {
    std::fflush(stdout);
    fmt::print(stderr, "parpath: {}\n", *fault);
  }
  return fault ? ExitStatus::wrong_answer : ExitStatus::done;
}

ExitStatus run_command(const RunArguments& arguments, const Installation& installation) {
  const Scenario scenario = make_scenario(arguments, installation);
  check_outputs(arguments, scenario);
  check_pictures(arguments.report, arguments.trace);
  const auto prepared = prepare({scenario, installation});

  // Before the run, which may save over the solution that it loads.
  ReplayFile replay =
      arguments.record.empty() ? ReplayFile() : ReplayFile::of(arguments, *prepared);
  const KeepRecording keep_recording = [&](std::vector<RankRecording> recording) {
    replay.recording = std::move(recording);
    save_replay(arguments.record, replay);
  };
  const Result result =
      run_prepared(*prepared, installation, arguments.record.empty() ? nullptr : keep_recording);

  if (result.simulated && !arguments.record.empty()) {
    replay.schedule = result.simulated->schedule;
    replay.failure = name_of(result.simulated->observation.failure);
    save_replay(arguments.record, replay);
  }
  std::optional<Diagnosis> diagnosis;
  if ((arguments.diagnose || !arguments.report.empty()) && result.simulated && result.baseline &&
      !result.fault())
    diagnosis = diagnose(arguments, *prepared, result, installation);
  write_pictures(arguments.report, arguments.trace, *prepared, result, diagnosis, installation);
  return print_result(scenario, result, arguments.json, diagnosis);
}

ExitStatus platforms_command(const Installation& installation) {
  for (const auto& path : PlatformFile::list(installation.platforms())) {
    fmt::print("{:<12}{}\n", path.stem().string(), PlatformFile(path).description());
  }
  return ExitStatus::done;
}

ExitStatus algorithms_command() {
  for (const Algorithm& algorithm : algorithms)
    fmt::print("--algorithm {:<24}{}\n", algorithm.name, algorithm.summary);
  fmt::print("--algorithm {:<24}{}\n", "FILE.so", "a kernel of your own: see docs/extending.md");
  fmt::print("--style {:<28}{}\n", "messages", "ranks with memories of their own, over MPI");
  fmt::print("--style {:<28}{}\n", "shared",
             "threads on one node; with --one-queue or --synchronous");
  fmt::print("--queue {}\n", fmt::join(queue_names, ", "));
  fmt::print("paths --schedule {}\n", fmt::join(path_schedule_names, ", "));
  fmt::print("all-pairs --algorithm {}\n",
             fmt::join(std::span(all_pairs_method_names).first(3), ", "));
  for (const DetectorKind& kind : detector_kinds()) {
    fmt::print("--termination {:<22}{}{}\n", kind.name,
               kind.is_proven ? "" : "unsafe: ", kind.summary);
  }
  fmt::print("--termination {:<22}{}\n", "FILE.so", "a detector of your own");
  return ExitStatus::done;
}

}  // namespace parpath
