#include "platforms/text/numbers.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/input/load_input.hpp"
#include "scenarios/report/page.hpp"
#include "scenarios/scenario/scenario.hpp"
#include "scenarios/study/likely_range.hpp"
#include "scenarios/study/study_results.hpp"
#include "scenarios/study/study_runner.hpp"
#include "scenarios/support/interruption.hpp"
#include "scenarios/support/notes.hpp"
#include "scenarios/support/output_file.hpp"
#include "scenarios/support/shell.hpp"

namespace parpath {
namespace {

constexpr const char* study_examples = R"(The same command goes on after Ctrl-C or a kill.

Examples:
  parpath study quickstart
  parpath study papers/lanthier-scaling --set terrain=hills.tif --set queries=10)";

const Option study_file_option{.name = "file",
                               .value_name = "FILE",
                               .help = "A .toml file, or a built-in study's name",
                               .traits = Option::positional | Option::required};
const Option results_option{
    .name = "out", .value_name = "DIR", .help = "For the results (default: NAME-results)"};
const Option set_option{.name = "set",
                        .value_name = "KEY=VALUE",
                        .help = "Override an option, queries or seed; may be repeated",
                        .traits = Option::repeats};
const Option repeats_option{
    .name = "repeats",
    .value_name = "N",
    .help = "Slightly disturbed runs of each point, for its error bar (default 3)"};
const Option shard_option{.name = "shard",
                          .value_name = "I/N",
                          .help = "Make only this share of the runs, from 1/N to N/N"};

constexpr std::array study_outputs{"results.csv", "results.json", "report.html"};

struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;
};

Shard parse_shard(const std::string& text) {
  if (text.empty()) return {};
  const auto halves = split(text, '/');
  const std::size_t index = parse_number<std::uint32_t>(halves.front()).value_or(0);
  const std::size_t count = parse_number<std::uint32_t>(halves.back()).value_or(0);
  if (halves.size() != 2 || index < 1 || index > count)
    throw bad_input("--shard {}: expected I/N, with I from 1 to N", text);
  return {index - 1, count};
}

/// A study of which no point can run is bad input, not a study with failures.
void refuse_if_hopeless(const std::string& file, const StudyPlan& plan,
                        const Installation& installation) {
  std::string first_cause;
  for (const StudyPoint& point : plan.points) {
    try {
      const Arguments& arguments = plan.runs[point.queries[0].run].arguments;
      if (arguments.command == Command::exec)
        return void(ProgramScenario::of(arguments, installation));
      const Scenario scenario = make_scenario(arguments, installation);
      for (const auto& input : named_files(scenario.input)) {
        if (!exists(input)) throw bad_input("{}: there is no such file", input.string());
      }
      return;
    } catch (const Error& error) {
      if (first_cause.empty()) first_cause = error.what();
    }
  }
  throw bad_input("{}: no point can run: {}", file, first_cause);
}

void make_folder(const std::filesystem::path& out, const RunStore& store) {
  for (const char* name : study_outputs) {
    if (exists(out / name) && !exists(store.folder()))
      throw bad_input("--out {}: it has a {} that is not of a study; name another folder",
                      out.string(), name);
  }
  std::error_code cause;
  create_directories(store.folder(), cause);
  if (cause) throw bad_input("--out {}: cannot make the folder: {}", out.string(), cause.message());
  check_output_folder("--out", store.folder());
}

/// The built-in studies go by their names from any folder.
std::filesystem::path find_study(const std::string& name, const Installation& installation) {
  const auto built_in = installation.studies() / (name + ".toml");
  return !std::filesystem::exists(name) && exists(built_in) ? built_in
                                                            : std::filesystem::path(name);
}

ExitStatus run_study(const Arguments& given, const Installation& installation) {
  const Shard shard = parse_shard(given.word(shard_option));
  const auto jobs = static_cast<int>(given.value(jobs_option).whole_number(1, 1024));
  const auto file = find_study(given.word(study_file_option), installation);
  std::vector<std::string> overrides = given.words(set_option);
  if (given.has(repeats_option))
    overrides.push_back(fmt::format("repeats={}", given.value(repeats_option).whole_number(1)));
  const StudyFile study = StudyFile::read(file, overrides);
  const StudyPlan plan = StudyPlan::of(study, installation);
  refuse_if_hopeless(given.word(study_file_option), plan, installation);

  const std::filesystem::path out =
      given.has(results_option) ? given.word(results_option) : file.stem().string() + "-results";
  const Pictures pictures{out / study_outputs[2], given.word("figures")};
  if (!given.has(shard_option)) check_pictures(pictures);
  const RunStore store(out);
  make_folder(out, store);
  for (const char* name : study_outputs) check_output("--out", out / name, plan.inputs);

  std::vector<const StudyRun*> to_do;
  std::size_t own_count = 0;
  for (std::size_t i = shard.index; i < plan.runs.size(); i += shard.count, ++own_count) {
    if (!store.is_finished(plan.runs[i])) to_do.push_back(&plan.runs[i]);
  }
  fmt::print(stderr, "{} to make, {} finished before\n", counted(to_do.size(), "run"),
             with_commas(own_count - to_do.size()));
  try {
    make_runs(to_do, store, jobs, installation);
  } catch (const Interrupted&) {
    fmt::print(stderr, "stopped; the same command goes on from here\n");
    throw;
  }
  if (given.has(shard_option)) {
    const auto failed =
        std::ranges::count_if(to_do, [&](const StudyRun* run) { return !store.is_finished(*run); });
    fmt::print(stderr,
               "this shard is done, with {}; after the last, run the study without --shard\n",
               counted(failed, "failure"));
    return failed > 0 ? ExitStatus::run_failed : ExitStatus::done;
  }

  StudyResults results(study, plan, store);
  if (auto verdict = results.verdict();
      verdict && std::ranges::none_of(plan.points, &StudyPoint::is_weak)) {
    try_likely_range(*verdict, plan, store, jobs, installation);
    results.add(*verdict);
  }
  write_file(out / study_outputs[0], results.csv());
  write_file(out / study_outputs[1], one_line(results.json()));
  Json drawn = results.json();
  for (Json& point : drawn["points"]) point.erase("runs");
  const std::vector<std::string> notes = results.notes();
  drawn["notes"] = notes;
  write_pictures(pictures, Page::study, drawn, installation);
  print_notes(notes);
  fmt::print("{}", given.has("json")
                       ? one_line(results.json())
                       : fmt::format("{}\nThe charts are in {}, beside {} and {}\n", results.text(),
                                     quoted_path(out / study_outputs[2]), study_outputs[0],
                                     study_outputs[1]));
  return results.status();
}

}  // namespace

Subcommand study_command() {
  return {"study",
          "Sweep any options, and chart the results",
          study_examples,
          {study_file_option, results_option, set_option, repeats_option, jobs_option, shard_option,
           borrowed("figures"), borrowed("json")},
          run_study};
}

}  // namespace parpath
