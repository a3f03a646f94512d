#include "scenarios/cli/commands.hpp"
#include "scenarios/input/load_input.hpp"
#include "scenarios/launch/batch_job.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/report/deliver.hpp"

namespace parpath {
namespace {

const Option prepared_folder_option{.name = "folder",
                                    .value_name = "DIR",
                                    .help = "From parpath prepare",
                                    .traits = Option::positional | Option::required};

ExitStatus collect(const Arguments& given, const Installation& installation) {
  const std::string folder = given.word(prepared_folder_option);
  const BatchJob job = BatchJob::read(folder);
  Scenario scenario = make_scenario(job.arguments, installation);
  scenario.outputs.json = given.has("json");
  check_outputs(job.arguments, scenario);
  const auto reports = read_reports(job.folder, scenario.machine.grid.count());
  if (checksums_of(input_files(scenario)) != job.checksums)
    throw bad_input("{}: its input has changed since it was prepared", folder);
  const auto prepared = prepare({scenario, installation});
  return print_result(*prepared, result_of(*prepared, reports, job.folder));
}

}  // namespace

Subcommand collect_command() {
  return {"collect",
          "Give the result of a prepared problem",
          "Example:\n  parpath collect job",
          {prepared_folder_option, borrowed("json")},
          collect};
}

}  // namespace parpath
