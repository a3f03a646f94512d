// prepare and collect, for ranks that a site's own mpirun or srun starts between the two.
#include "algorithms/support/text_file.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/debug/words.hpp"
#include "scenarios/format/json.hpp"
#include "scenarios/options/run_arguments.hpp"
#include "scenarios/solve/solve.hpp"

namespace parpath {
namespace {

namespace fs = std::filesystem;

constexpr int batch_format = 1;

fs::path batch_description(const fs::path& folder) {
  return folder / "job.json";
}

Json describe_batch(const RunArguments& arguments, const Scenario& scenario) {
  Json options = Json::object();
  for (const RunOption& option : run_options()) {
    if (option.is_given_in(arguments)) options[option.name] = option.words_in(arguments);
  }
  return {{"format", batch_format},       {"parpath", PARPATH_VERSION},
          {"folder", fs::current_path()}, {"command", name_of(arguments.command)},
          {"options", options},           {"checksums", input_checksums(scenario.input)}};
}

/// Also moves to the folder that its file names are relative to.
RunArguments arguments_of_batch(const Json& job) {
  if (job.at("format") != batch_format || job.at("parpath") != PARPATH_VERSION)
    throw std::out_of_range("it is from parpath " + job.at("parpath").dump());
  RunArguments arguments = arguments_in(job.at("command").get<std::string>());
  for (const auto& item : job.at("options").items()) {
    const RunOption* option = option_named(item.key());
    if (option == nullptr) throw std::out_of_range("unknown option " + item.key());
    option->set(arguments, item.value().get<std::vector<std::string>>());
  }
  const auto origin = job.at("folder").get<std::string>();
  if (!fs::is_directory(origin))
    throw bad_input("its file names are relative to {}, which has gone", origin);
  fs::current_path(origin);
  return arguments;
}

}  // namespace

bool prepare_takes(const RunOption& option) {
  constexpr std::array<std::string_view, 14> refused{
      "platform",  "seed",     "budget",  "no-shortcuts", "trace",  "diagnose", "causality-out",
      "transport", "hostfile", "mpi-arg", "baseline",     "record", "report",   "time-limit"};
  return option.group != std::string_view(what_if_group) &&
         std::ranges::count(refused, option.name) == 0;
}

ExitStatus prepare_command(RunArguments run, const std::string& out,
                           const Installation& installation) {
  for (const RunOption& option : run_options()) {
    if (!prepare_takes(option) && option.is_given_in(run))
      throw bad_input("--{} needs parpath to start the ranks, so prepare does not take it",
                      option.name);
  }
  if (run.ranks.empty()) throw bad_input("--ranks is missing: say how many will be started");
  if (fs::exists(out) && !(fs::is_directory(out) && fs::is_empty(out)))
    throw bad_input("--out {}: it exists; give a new or an empty folder", out);
  run.native = run.is_started_by_hand = true;
  const Scenario scenario = make_scenario(run, installation);
  check_outputs(run, scenario);
  const auto prepared = prepare({scenario, installation});

  std::error_code error;
  fs::create_directories(out, error);
  if (error) throw bad_input("--out {}: {}", out, error.message());
  Problem::write(JobFolder(out).problem(), prepared->job().contents);
  write_file(batch_description(out), one_line(describe_batch(run, scenario)));
  const Rank ranks = scenario.machine.grid.count();
  const std::string worker = installation.mpi_worker();
  fmt::print("{}",
             run.json
                 ? one_line({{"format", 1}, {"ranks", ranks}, {"worker", worker}, {"folder", out}})
                 : fmt::format("mpirun -n {} {} {}\nparpath collect {}\n", ranks,
                               quoted_path(worker), quoted_path(out), quoted_path(out)));
  return ExitStatus::done;
}

ExitStatus collect_command(const std::string& given, bool as_json,
                           const Installation& installation) {
  const JobFolder folder(fs::absolute(given));
  const fs::path description = batch_description(folder.root());
  if (!exists(description)) throw bad_input("{}: not a folder from parpath prepare", given);
  Json job;
  RunArguments run;
  try {
    job = Json::parse(MappedFile(description).text());
    run = arguments_of_batch(job);
  } catch (const Json::exception&) {
    throw bad_input("{}: damaged; prepare the problem again", description.string());
  } catch (const std::exception& error) {
    throw bad_input("{}: cannot be used: {}", description.string(), error.what());
  }
  run.is_started_by_hand = true;
  const Scenario scenario = make_scenario(run, installation);
  check_outputs(run, scenario);
  const auto reports = read_reports(folder, scenario.machine.grid.count());
  if (Json(input_checksums(scenario.input)) != job["checksums"])
    throw bad_input("{}: its input has changed since it was prepared", given);
  const auto prepared = prepare({scenario, installation});
  return print_result(scenario, result_of(*prepared, reports, folder), as_json);
}

}  // namespace parpath
