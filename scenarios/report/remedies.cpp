#include "scenarios/report/remedies.hpp"

#include "scenarios/launch/solve.hpp"

namespace parpath {
namespace {

/// Options and their new values. An empty value leaves the option out.
using Edit = std::vector<std::pair<std::string, std::string>>;

std::string scaled(const Change& change, double by, std::string_view unit, double unit_size) {
  return change.is_factor ? fmt::format("{:g}x", change.value * by)
                          : fmt::format("{:g}{}", change.value * by / unit_size, unit);
}

// A faster processor is left out: it nearly always wins, and says nothing of what is lost.
std::vector<Edit> better_hardware(const Alterations& now, Style style) {
  std::vector<Edit> edits;
  if (now.slow_factor > 1) edits.push_back({{"slow-rank", ""}});
  if (now.noise > 0) edits.push_back({{"noise", ""}});
  if (style == Style::shared) return edits;
  if (now.polls_cost_a_send) edits.push_back({{"communication", "fast"}});
  if (now.message_time_s > 0)
    edits.push_back({{"message-time", fmt::format("{:g}us", now.message_time_s / 2e-6)}});
  edits.push_back({{"latency", scaled(now.latency_s, 0.5, "us", 1e-6)}});
  edits.push_back({{"overhead", scaled(now.overhead_s, 0.5, "us", 1e-6)}});
  edits.push_back({{"bandwidth", scaled(now.bytes_per_s, 2, "MB/s", 1e6)}});
  return edits;
}

/// Those that do not suit the input or the algorithm are refused when they are tried. `cyclic` and
/// `random` cut nearly every arc, which only a network with hubs can bear.
void try_other_partitions(const Result& result, GraphKind kind, std::vector<Edit>& edits) {
  for (const std::string_view name : partition_names) {
    const bool scatters = name == "cyclic" || name == "random";
    if (result.findings.json["partition"]["kind"] != name &&
        (!scatters || kind == GraphKind::network))
      edits.push_back({{"partition", std::string(name)}, {"tile", ""}, {"tile-levels", ""}});
  }
}

void tune_search(const SearchSettings& settings, std::vector<Edit>& edits) {
  if (settings.one_queue) edits.push_back({{"one-queue", ""}});
  if (settings.synchronous) edits.push_back({{"synchronous", ""}});
  if (settings.needs_detector() && settings.batch < 32)
    edits.push_back({{"batch", "32"}, {"poll-every", "32"}});
}

std::vector<Edit> better_software(const MethodOptions& method, GraphKind kind,
                                  const Result& result) {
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
  if (std::holds_alternative<PairsMethod>(method)) {
    for (const char* name : {"floyd-blocks", "repeated-dijkstra"}) try_algorithm(name);
    if (algorithm.value("broadcast", "pipelined") != "pipelined")
      edits.push_back({{"broadcast", "pipelined"}});
  } else if (std::holds_alternative<PathsMethod>(method)) {
    if (algorithm["schedule"] != "hybrid")
      edits.push_back({{"schedule", "hybrid"}, {"levels", ""}, {"threshold", ""}});
  } else {
    const SearchSettings& settings = std::get<SearchMethod>(method).settings;
    try_algorithm("delta-stepping");
    if (settings.style == Style::messages) try_algorithm("wavefront");
    tune_search(settings, edits);
    if (settings.needs_partition()) try_other_partitions(result, kind, edits);
  }
  if (const auto detector = detector_of(method);
      detector && detector->kind != Termination::four_counter)
    edits.push_back({{"termination", "four-counter"}});
  return edits;
}

Spread spread_of(const Result& result) {
  return result.spread.value_or(Spread::of_one(result.measured.query_s()));
}

/// Gives what it has changed, as it would be typed.
std::string apply(const Edit& edit, Arguments& arguments) {
  std::vector<std::string> added;
  std::vector<std::string> removed;
  for (const auto& [name, value] : edit) {
    const OptionRef option(name.c_str());
    if (!value.empty()) {
      arguments.set(option, value);
      added.push_back(fmt::format("--{} {}", name, value));
    } else if (arguments.has(option)) {
      arguments.clear(option);
      removed.push_back("--" + name);
    }
  }
  if (added.empty()) return fmt::format("leaving out {}", fmt::join(removed, " "));
  return fmt::format("{}{}{}", fmt::join(added, " "), removed.empty() ? "" : " without ",
                     fmt::join(removed, " "));
}

}  // namespace

Diagnosis diagnose(const Arguments& arguments, const Prepared& prepared, const Result& result,
                   const Installation& installation) {
  const Scenario& scenario = prepared.scenario();
  Diagnosis diagnosis{result.measured.time_s,
                      result.measured.query_s(),
                      spread_of(result),
                      LostTime::of(result),
                      {},
                      {}};
  if (style_of(scenario.method) == Style::messages)
    diagnosis.critical_path = result.simulated->observation.trace.critical_path;
  if (scenario.machine.grid.count() == 1) return diagnosis;

  std::vector<Edit> edits =
      better_hardware(scenario.machine.alterations, style_of(scenario.method));
  std::ranges::copy(better_software(scenario.method, prepared.input().facts.kind, result),
                    std::back_inserter(edits));
  for (const Edit& edit : edits) {
    Arguments changed = arguments;
    for (const Option* option : arguments.options()) {
      if (option->group == OptionGroup::output) changed.clear(*option);
    }
    if (const auto* search = std::get_if<SearchMethod>(&scenario.method))
      changed.set("algorithm", search->algorithm_option());
    const std::string options = apply(edit, changed);
    try {
      Scenario other = make_scenario(changed, installation);
      other.query = scenario.query;
      fail_at_ctrl_c(other.query);
      other.outputs.repeats = scenario.outputs.repeats;
      const Result again =
          run_prepared(*prepare({other, installation, prepared.shared_input()}), installation);
      if (!again.fault() && !again.findings.is_partial)
        diagnosis.remedies.push_back(
            {options, again.measured.time_s, again.measured.query_s(), spread_of(again)});
    } catch (const Error& error) {
      if (error.status() != ExitStatus::bad_input) throw;  // Such as mfp with no coordinates.
    }
  }
  std::ranges::stable_sort(diagnosis.remedies, {},
                           [](const Remedy& remedy) { return remedy.spread.median_s; });
  return diagnosis;
}

}  // namespace parpath
