#include <fmt/format.h>

#include "algorithms/support/text_file.hpp"
#include "native/launcher.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/cli/replay_file.hpp"
#include "scenarios/debug/words.hpp"
#include "scenarios/format/quantities.hpp"
#include "scenarios/format/schedule_json.hpp"
#include "scenarios/options/option_values.hpp"
#include "scenarios/options/run_arguments.hpp"
#include "scenarios/run/simulator.hpp"
#include "scenarios/solve/solve.hpp"
#include "scenarios/system/output_file.hpp"
#include "scenarios/system/stopwatch.hpp"
#include "sim/explore/explorer.hpp"

namespace parpath {
namespace {

struct Plan {
  std::uint64_t first_seed;
  std::uint32_t seed_count;
  std::optional<std::uint32_t> depth;  ///< of an exhaustive search, which takes no seeds
  std::filesystem::path out;
  int jobs;
};

Plan make_plan(const RunArguments& run, const ExploreArguments& given, const Scenario& scenario) {
  if (!given.exhaustive.empty() && !(given.schedules + run.seed).empty()) {
    throw bad_input("--exhaustive chooses its own schedules: leave out --schedules and --seed");
  }
  Plan plan{scenario.machine.seed, whole_number("--schedules", given.schedules, 1000, 1),
            std::nullopt, given.out.empty() ? "parpath-failures" : given.out,
            static_cast<int>(whole_number("--jobs", given.jobs, native_core_count(), 1, 1024))};
  if (!given.exhaustive.empty())
    plan.depth = whole_number("--exhaustive", given.exhaustive, 0, 0, 16);

  // The folder is made only if there is a failure to put in it.
  auto existing = absolute(plan.out);
  while (!exists(existing)) existing = existing.parent_path();
  if (!is_directory(existing))
    throw bad_input("--out {}: {} is not a folder", plan.out.string(), existing.string());
  check_output_folder("--out", existing);
  return plan;
}

/// Under a name that no other file has.
std::string save(const ReplayFile& file, const std::filesystem::path& folder,
                 std::string_view kind) {
  create_directories(folder);
  const std::string text = file.text();
  auto path = folder / fmt::format("{}.json", kind);
  for (int copy = 2; exists(path) && !(is_regular_file(path) && read_contents(path) == text);
       ++copy) {
    path = folder / fmt::format("{}-{}.json", kind, copy);
  }
  write_file(path, text);
  return path;
}

std::string exploration_json(const Exploration& exploration, const std::vector<std::string>& files,
                             double seconds) {
  Json json{{"format", 1},
            {"schedules", exploration.schedule_count},
            {"failures", Json::array()},
            {"host", {{"solve_s", seconds}}}};
  for (std::size_t i = 0; i < files.size(); ++i) {
    const Finding& finding = exploration.findings[i];
    json["failures"].push_back({{"kind", name_of(finding.failure)},
                                {"seed", finding.seed ? Json(*finding.seed) : Json()},
                                {"file", files[i]},
                                {"count", finding.count},
                                {"schedule", schedule_to_json(finding.schedule)}});
  }
  return one_line(json);
}

std::string exploration_text(const Plan& plan, const Exploration& exploration,
                             const std::vector<std::string>& files, double seconds) {
  const std::string which =
      plan.depth
          ? "every placement of up to " + counted(*plan.depth, "long delay")
          : fmt::format("seeds {} to {}", plan.first_seed, plan.first_seed + plan.seed_count - 1);
  std::string text =
      fmt::format("Ran {} ({}) in {}.\n", counted(exploration.schedule_count, "schedule"), which,
                  format_seconds(seconds));
  if (files.empty())
    text += "None failed. That is no proof: other schedules, inputs or rank counts still may.\n";
  for (std::size_t i = 0; i < files.size(); ++i) {
    const Finding& finding = exploration.findings[i];
    text += fmt::format("\n{}: {}. {} shrinks to {}\n", name_of(finding.failure),
                        counted(finding.count, "schedule"),
                        finding.seed ? fmt::format("Seed {}", *finding.seed) : "The simplest",
                        size_in_words(finding.schedule));
    for (const Disturbance& disturbance : finding.schedule)
      text += fmt::format("  {}\n", in_words(disturbance));
    text += fmt::format("  To explain it: parpath replay {}\n", quoted_path(files[i]));
  }
  return text;
}

}  // namespace

bool explore_takes(const RunOption& option) {
  constexpr std::array<std::string_view, 5> real{"native", "transport", "hostfile", "mpi-arg",
                                                 "time-limit"};
  return std::ranges::count(real, option.name) == 0;
}

ExitStatus explore_command(RunArguments run, const ExploreArguments& arguments,
                           const Installation& installation) {
  run.command = static_cast<Command>(choice("explore", arguments.command, command_names));
  for (const RunOption& option : run_options()) {
    if (explore_takes(option) || !option.is_given_in(run)) continue;
    throw bad_input("--{}: explore needs the simulator, and runs that repeat; {}", option.name,
                    run.time_limit.empty() ? "to study a real run, use run --native --record"
                                           : "use --max-paths");
  }
  const Scenario scenario = make_scenario(run, installation);
  const Plan plan = make_plan(run, arguments, scenario);
  const auto prepared = prepare({scenario, installation});
  Simulator simulator(prepared->job(), prepared->platform(), installation, plan.jobs,
                      scenario.machine.alterations);

  const Stopwatch stopwatch;
  const Exploration exploration = [&] {
    Progress progress("exploring");
    const auto show = [&](double fraction) { progress.update(fraction); };
    const Trials trials = simulator.trials(run_options_of(scenario));
    return plan.depth ? explore_every_placement(trials, *plan.depth, show)
                      : explore_seeds(trials, plan.first_seed, plan.seed_count, show);
  }();
  const double seconds = stopwatch.seconds();

  std::vector<std::string> files;
  for (const Finding& finding : exploration.findings) {
    ReplayFile file = ReplayFile::of(run, *prepared);
    file.schedule = finding.schedule;
    file.failure = name_of(finding.failure);
    files.push_back(save(file, plan.out, name_of(finding.failure)));
  }
  print_notes(prepared->input().notes);
  print_notes(simulator.notes());
  fmt::print("{}", run.json ? exploration_json(exploration, files, seconds)
                            : exploration_text(plan, exploration, files, seconds));
  return files.empty() ? ExitStatus::done : ExitStatus::wrong_answer;
}

}  // namespace parpath
