#include <fmt/format.h>

#include "scenarios/cli/commands.hpp"
#include "scenarios/cli/failure_folder.hpp"
#include "scenarios/launch/program/misuse_words.hpp"
#include "scenarios/launch/program/program_runner.hpp"
#include "scenarios/launch/program/trial_budget.hpp"
#include "scenarios/launch/replay/replay_file.hpp"
#include "scenarios/launch/schedule_json.hpp"
#include "scenarios/launch/simulator.hpp"
#include "scenarios/launch/small_cases.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/report/explain/model_words.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/report/program/explain_program.hpp"
#include "scenarios/support/notes.hpp"
#include "scenarios/support/quantities.hpp"
#include "scenarios/support/shell.hpp"
#include "scenarios/support/stopwatch.hpp"
#include "sim/explore/explorer.hpp"

namespace parpath {
namespace {

constexpr const char* explore_examples =
    R"(Each seed disturbs the timing in its own way. Each kind of failure is shrunk, and saved for replay.

With no input, it varies tiny searches too, and checks the detector as model-check does.
Examples:
  parpath explore --termination mine.so
  parpath explore --vertices 300 --steiner 1 --ranks 3x3 --termination double-token
  parpath explore --vertices 8 --steiner 0 --ranks 3 --termination four-counter --exhaustive 1
  parpath explore exec --ranks 4 --check 'grep -q "sum 1234"' -- ./search 100)";

const Option schedules_option{
    .name = "schedules", .value_name = "N", .help = "Seeds to try, from --seed", .usual = "1000"};
const Option exhaustive_option{
    .name = "exhaustive", .value_name = "D", .help = "Or every placement of up to D delays"};

struct Plan {
  std::uint64_t first_seed;
  std::uint32_t seed_count;
  std::optional<std::uint32_t> depth;  ///< of an exhaustive search, which takes no seeds
  FailureFolder out;
  int jobs;
};

Plan make_plan(const Arguments& given, std::uint64_t first_seed) {
  if (given.has(exhaustive_option) && given.first_of({schedules_option, "seed"}))
    throw bad_input("--exhaustive chooses its own schedules: leave out --schedules and --seed");
  Plan plan{first_seed, given.value(schedules_option).whole_number(1), std::nullopt,
            FailureFolder(given), static_cast<int>(given.value(jobs_option).whole_number(1, 1024))};
  if (given.has(exhaustive_option)) plan.depth = given.value(exhaustive_option).whole_number(0, 16);

  return plan;
}

Json exploration_json(const Exploration& exploration, const std::vector<std::string>& files,
                      double seconds) {
  Json json{{"format", 1},
            {"schedules", exploration.schedule_count},
            {"unbuffered_schedules", exploration.unbuffered_count},
            {"aimed_schedules", exploration.aimed_count},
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
  return json;
}

/// The indented lines under a finding.
using Outline = std::function<std::string(const Finding&)>;

std::string disturbances_of(const Finding& finding) {
  std::string text;
  for (const Disturbance& disturbance : finding.schedule)
    text += fmt::format("  {}\n", in_words(disturbance));
  return text;
}

std::string further_schedules(const Exploration& exploration) {
  if (exploration.unbuffered_count > 0)
    return fmt::format(", and {} again with unbuffered sends,",
                       with_commas(exploration.unbuffered_count));
  if (exploration.aimed_count > 0)
    return fmt::format(", and {} aimed at receives from any source,",
                       with_commas(exploration.aimed_count));
  return "";
}

std::string exploration_text(const Plan& plan, const Exploration& exploration,
                             const std::vector<std::string>& files, double seconds,
                             const Outline& outline_of) {
  const std::string which = plan.depth
                                ? "every placement of up to " + counted(*plan.depth, "long delay")
                                : fmt::format("seeds {} to {}", plan.first_seed,
                                              plan.first_seed + exploration.schedule_count - 1);
  std::string text =
      fmt::format("Ran {} ({}){} in {}.\n", counted(exploration.schedule_count, "schedule"), which,
                  further_schedules(exploration), format_seconds(seconds));
  if (files.empty())
    text +=
        "None failed. That is no proof: other schedules, inputs or rank counts still may.\n"
        "For a detector that is built in or an extension, parpath model-check tries every small "
        "execution.\n";
  for (std::size_t i = 0; i < files.size(); ++i) {
    const Finding& finding = exploration.findings[i];
    text += fmt::format("\n{}: {}. {} shrinks to {}\n", name_of(finding.failure),
                        counted(finding.count, "schedule"),
                        finding.seed ? fmt::format("Seed {}", *finding.seed) : "The simplest",
                        size_in_words(finding.schedule));
    text += outline_of(finding);
    text += fmt::format("  To explain it: parpath replay {}\n", quoted_path(files[i]));
  }
  return text;
}

std::uint64_t unbuffered_count_for(const Scenario& scenario, const Plan& plan) {
  return style_of(scenario.method) == Style::messages ? (plan.seed_count + 9) / 10 : 0;
}

Exploration follow(const Plan& plan, const Trials& trials, std::uint64_t unbuffered_count) {
  Progress progress("exploring");
  const auto show = [&](double fraction) { progress.update(fraction); };
  return plan.depth
             ? explore_every_placement(trials, *plan.depth, show)
             : explore_seeds(trials, plan.first_seed, plan.seed_count, show, unbuffered_count);
}

ExitStatus tell_of(const Exploration& exploration, double seconds, const Plan& plan, bool as_json,
                   const std::function<ReplayFile(const Finding&)>& replay_of,
                   const Outline& outline_of = disturbances_of) {
  std::vector<std::string> files;
  for (const Finding& finding : exploration.findings) {
    ReplayFile file = replay_of(finding);
    file.schedule = finding.schedule;
    file.failure = name_of(finding.failure);
    files.push_back(plan.out.save(file.text(), name_of(finding.failure)));
  }
  fmt::print("{}", as_json ? one_line(exploration_json(exploration, files, seconds))
                           : exploration_text(plan, exploration, files, seconds, outline_of));
  return files.empty() ? ExitStatus::done : ExitStatus::wrong_answer;
}

ExitStatus explore_query(const Arguments& given, const Installation& installation) {
  const Scenario scenario = make_scenario(given, installation);
  const Plan plan = make_plan(given, scenario.machine.seed);
  const auto prepared = prepare({scenario, installation});
  Simulator simulator(prepared->job(), prepared->platform(), installation, plan.jobs,
                      scenario.machine.alterations);
  const Stopwatch stopwatch;
  const Exploration exploration = follow(plan, simulator.trials(run_options_of(scenario.machine)),
                                         unbuffered_count_for(scenario, plan));
  print_notes(prepared->input().notes);
  print_notes(simulator.notes());
  return tell_of(exploration, stopwatch.seconds(), plan, scenario.outputs.json,
                 [&](const Finding&) { return ReplayFile::of(given, *prepared); });
}

/// The abstract computation, which makes the patterns of messages that a real search seldom does.
ExitStatus explore_abstractly(const DetectorChoice& detector, const Plan& plan, Json json,
                              std::string text, bool as_json, const Installation& installation) {
  ModelLimits limits;
  limits.states /= 8;
  const ModelReply reply = check_detector(detector, limits, installation);
  if (reply.failure == Failure::none) {
    text += fmt::format(
        "\nThe detector also passed every abstract execution within these bounds:\n{}Larger ones "
        "are not covered: parpath model-check goes further.\n",
        describe_coverage(reply, limits));
  } else {
    const std::string kind(name_of(reply.failure));
    const std::string file =
        plan.out.save(CounterExample{detector, reply.ranks, reply.steps, kind}.text(), kind);
    json["failures"].push_back({{"kind", kind},
                                {"seed", nullptr},
                                {"file", file},
                                {"count", 1},
                                {"schedule", Json::array()}});
    text += fmt::format(
        "\nBut the detector fails in an abstract execution.\n{}\nTo see it again: parpath replay "
        "{}\n",
        explain_counter_example(detector, reply), quoted_path(file));
  }
  fmt::print("{}", as_json ? one_line(json) : text);
  return json["failures"].empty() ? ExitStatus::done : ExitStatus::wrong_answer;
}

/// It stops at the first search that fails, which is thus among the smallest that can.
ExitStatus explore_small_cases(const Arguments& given, const Installation& installation) {
  const std::vector<Arguments> cases = small_cases(given, installation);
  const Scenario first = make_scenario(cases[0], installation);
  const Plan whole = make_plan(given, first.machine.seed);
  const Stopwatch stopwatch;
  Exploration total;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    Plan plan = whole;
    plan.seed_count =
        static_cast<std::uint32_t>((whole.seed_count + cases.size() - 1 - i) / cases.size());
    if (plan.seed_count == 0) break;
    const Scenario scenario = make_scenario(cases[i], installation);
    const auto prepared = prepare({scenario, installation});
    Simulator simulator(prepared->job(), prepared->platform(), installation, plan.jobs,
                        scenario.machine.alterations);
    const Exploration own = follow(plan, simulator.trials(run_options_of(scenario.machine)),
                                   unbuffered_count_for(scenario, plan));
    total = {total.schedule_count + own.schedule_count, own.findings,
             total.unbuffered_count + own.unbuffered_count};
    if (own.findings.empty()) continue;
    print_notes({fmt::format("the smallest search that fails is on {} and {} ranks",
                             cases[i].word("graph"), cases[i].word("ranks"))});
    return tell_of(total, stopwatch.seconds(), plan, first.outputs.json,
                   [&](const Finding&) { return ReplayFile::of(cases[i], *prepared); });
  }
  const Json json = exploration_json(total, {}, stopwatch.seconds());
  const std::string text = fmt::format(
      "Ran {} over {}, in {}. None failed.\n", counted(total.schedule_count, "schedule"),
      counted(cases.size(), "small search", "small searches"), format_seconds(stopwatch.seconds()));
  if (const auto detector = detector_of(first.method))
    return explore_abstractly(*detector, whole, json, text, first.outputs.json, installation);
  fmt::print("{}", first.outputs.json ? one_line(json) : text);
  return ExitStatus::done;
}

ExitStatus explore_program(const Arguments& given, const Installation& installation) {
  const ProgramScenario scenario = ProgramScenario::of(given, installation);
  const Plan plan = make_plan(given, scenario.machine.seed);
  ProgramRunner runner(scenario, installation, plan.jobs);
  const ReplayFile blank = ReplayFile::of(given, scenario, runner.platform());
  const Stopwatch stopwatch;
  const TrialBudget budget(runner.simulator(), scenario.machine);
  std::vector<std::string> notes = runner.simulator().notes();
  if (scenario.program.check.empty())
    notes.emplace_back("without --check, a wrong answer goes unseen");
  if (budget.is_exhausted())
    notes.push_back("even with no disturbance, " + budget.undisturbed().remark);
  SourceLines lines(scenario.program);
  std::ranges::copy(notes_on(budget.usual_misuses(), true, lines), std::back_inserter(notes));
  const Exploration exploration =
      budget.is_exhausted() ? Exploration{1, {{Failure::no_termination, 1, std::nullopt, {}}}}
                            : follow(plan, budget.trials(), 0);
  print_notes(notes);
  return tell_of(
      exploration, stopwatch.seconds(), plan, scenario.outputs.json,
      [&](const Finding& finding) {
        ReplayFile file = blank;
        if (finding.failure == Failure::no_termination)
          file.arguments.set("budget", exact_time(budget.time_given_up(finding.schedule)));
        return file;
      },
      [&](const Finding& finding) {
        if (budget.is_exhausted()) return disturbances_of(finding);
        return outline(scenario.program, budget.run(finding.schedule), finding.schedule,
                       finding.failure);
      });
}

ExitStatus explore(Arguments given, const Installation& installation) {
  given.command = Value{"explore", given.value(command_option).text}.one_of<Command>(command_names);
  given.fixed_machine = in_explorer;
  if (given.command == Command::exec) take_redirected_input(given);
  const auto names_the_search = [](const Option* option) {
    return option->group <= OptionGroup::query;
  };
  if (given.command == Command::run && !given.has(exhaustive_option) &&
      std::ranges::none_of(given.options(), names_the_search))
    return explore_small_cases(given, installation);
  return (given.command == Command::exec ? explore_program : explore_query)(given, installation);
}

}  // namespace

Subcommand explore_command() {
  return {"explore", "Hunt for timings that make a run fail", explore_examples,
          with_scenario_options(
              {command_option, schedules_option, exhaustive_option, failures_option, jobs_option},
              in_every_command, in_explorer),
          explore};
}

}  // namespace parpath
