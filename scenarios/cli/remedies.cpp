#include "scenarios/cli/remedies.hpp"

#include "scenarios/options/run_arguments.hpp"
#include "scenarios/solve/solve.hpp"

namespace parpath {
namespace {

/// Options and their new values. An empty value leaves the option out.
using Edit = std::vector<std::pair<std::string, std::string>>;

std::string scaled(const Change& change, double by, std::string_view unit, double unit_size) {
  return change.is_factor ? fmt::format("{:g}x", change.value * by)
                          : fmt::format("{:g}{}", change.value * by / unit_size, unit);
}

// A faster processor is left out: it nearly always wins, and says nothing of what is lost.
std::vector<Edit> better_hardware(const Scenario& scenario) {
  const Alterations& now = scenario.machine.alterations;
  std::vector<Edit> edits;
  if (now.slow_factor > 1) edits.push_back({{"slow-rank", ""}});
  if (now.noise > 0) edits.push_back({{"noise", ""}});
  if (scenario.settings.style == Style::shared) return edits;
  if (now.polls_cost_a_send) edits.push_back({{"communication", "fast"}});
  edits.push_back({{"latency", scaled(now.latency_s, 0.5, "us", 1e-6)}});
  edits.push_back({{"overhead", scaled(now.overhead_s, 0.5, "us", 1e-6)}});
  edits.push_back({{"bandwidth", scaled(now.bytes_per_s, 2, "MB/s", 1e6)}});
  return edits;
}

void tune_search(const SearchSettings& settings, const Result& result, std::vector<Edit>& edits) {
  if (settings.one_queue) edits.push_back({{"one-queue", ""}});
  if (settings.synchronous) edits.push_back({{"synchronous", ""}});
  if (settings.needs_detector() && settings.batch < 32)
    edits.push_back({{"batch", "32"}, {"poll-every", "32"}});
  if (settings.needs_partition() && settings.algorithm().method != Method::wavefront &&
      result.findings.json["partition"]["kind"] == "block")
    edits.push_back({{"partition", "mfp"}});
}

std::vector<Edit> better_software(const Scenario& scenario, const Result& result) {
  const SearchSettings& settings = scenario.settings;
  const Json& algorithm = result.findings.json["algorithm"];
  const Edit no_details{{"queue", ""},       {"safeguard", ""},   {"one-queue", ""},
                        {"synchronous", ""}, {"termination", ""}, {"detect-every", ""},
                        {"poll-every", ""},  {"batch", ""},       {"broadcast", ""},
                        {"scatter", ""},     {"idle-master", ""}, {"triangular", ""},
                        {"block", ""}};
  std::vector<Edit> edits;
  const auto try_algorithm = [&](const char* name) {
    if (algorithm["name"] != name && algorithm["name"] != "update")
      edits.emplace_back(no_details).emplace_back("algorithm", name);
  };
  if (scenario.command == Command::all_pairs) {
    for (const char* name : {"floyd-blocks", "repeated-dijkstra"}) try_algorithm(name);
    if (algorithm.value("broadcast", "pipelined") != "pipelined")
      edits.push_back({{"broadcast", "pipelined"}});
  } else if (scenario.command == Command::paths) {
    if (algorithm["schedule"] != "hybrid")
      edits.push_back({{"schedule", "hybrid"}, {"levels", ""}, {"threshold", ""}});
  } else {
    try_algorithm("delta-stepping");
    if (settings.style == Style::messages) try_algorithm("wavefront");
    tune_search(settings, result, edits);
  }
  if (scenario.has_detector() && settings.termination != Termination::four_counter)
    edits.push_back({{"termination", "four-counter"}});
  return edits;
}

/// Gives what it has changed, as it would be typed.
std::string apply(const Edit& edit, RunArguments& arguments) {
  std::vector<std::string> added;
  std::vector<std::string> removed;
  for (const auto& [name, value] : edit) {
    const RunOption& option = *option_named(name);
    if (!value.empty()) {
      option.set(arguments, {value});
      added.push_back(fmt::format("--{} {}", name, value));
    } else if (option.is_given_in(arguments)) {
      option.clear(arguments);
      removed.push_back("--" + name);
    }
  }
  if (added.empty()) return fmt::format("leaving out {}", fmt::join(removed, " "));
  return fmt::format("{}{}{}", fmt::join(added, " "), removed.empty() ? "" : " without ",
                     fmt::join(removed, " "));
}

}  // namespace

Diagnosis diagnose(const RunArguments& arguments, const Prepared& prepared, const Result& result,
                   const Installation& installation) {
  const Scenario& scenario = prepared.scenario();
  Diagnosis diagnosis{result.measured.time_s, LostTime::of(result), {}, {}};
  if (scenario.settings.style == Style::messages)
    diagnosis.critical_path = result.simulated->observation.trace.critical_path;
  if (scenario.machine.grid.count() == 1) return diagnosis;

  std::vector<Edit> edits = better_hardware(scenario);
  std::ranges::copy(better_software(scenario, result), std::back_inserter(edits));
  for (const Edit& edit : edits) {
    RunArguments changed = arguments;
    for (const RunOption& option : run_options()) {
      if (option.group == std::string_view(output_group)) option.clear(changed);
    }
    if (scenario.command == Command::run) changed.algorithm = scenario.algorithm_option();
    const std::string options = apply(edit, changed);
    try {
      Scenario other = make_scenario(changed, installation);
      other.reach = scenario.reach;
      other.paths.stops_at_ctrl_c = false;
      const Result again =
          run_prepared(*prepare({other, installation, prepared.shared_input()}), installation);
      if (!again.fault() && !again.findings.is_partial)
        diagnosis.remedies.push_back({options, again.measured.time_s});
    } catch (const Error& error) {
      if (error.status() != ExitStatus::bad_input) throw;  // Such as mfp with no coordinates.
    }
  }
  std::ranges::stable_sort(diagnosis.remedies, {}, &Remedy::time_s);
  return diagnosis;
}

}  // namespace parpath
