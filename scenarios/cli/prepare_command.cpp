#include "scenarios/cli/commands.hpp"
#include "scenarios/launch/batch_job.hpp"
#include "scenarios/query/prepare.hpp"
#include "scenarios/report/deliver.hpp"
#include "scenarios/support/shell.hpp"

namespace parpath {
namespace {

const Option job_folder_option{.name = "out",
                               .value_name = "DIR",
                               .help = "A new folder, which all hosts share",
                               .traits = Option::required};

ExitStatus prepare_job(Arguments given, const Installation& installation) {
  namespace fs = std::filesystem;
  given.command =
      Value{"prepare", given.value(command_option).text}.one_of<Command>(query_command_names);
  given.fixed_machine = started_by_hand;
  given.set("native");
  const Scenario scenario = make_scenario(given, installation);
  const std::string out = given.word(job_folder_option);
  if (!given.has("ranks")) throw bad_input("--ranks is missing: say how many will be started");
  if (fs::exists(out) && !(fs::is_directory(out) && fs::is_empty(out)))
    throw bad_input("--out {}: it exists; give a new or an empty folder", out);
  check_outputs(given, scenario);
  BatchJob::write(out, given, *prepare({scenario, installation}), installation);

  const Rank ranks = scenario.machine.grid.count();
  const std::string worker = installation.mpi_worker();
  fmt::print(
      "{}",
      scenario.outputs.json
          ? one_line({{"format", 1},
                      {"ranks", ranks},
                      {"worker", worker},
                      {"folder", out},
                      {"script", BatchJob::script_in(out)}})
          : fmt::format(
                "{0} -n {1} {2} {3}\nparpath collect {3}\n# Or both, under Slurm: sbatch {4}\n",
                quoted_path(OpenMpi::linked().mpirun), ranks, quoted_path(worker), quoted_path(out),
                quoted_path(BatchJob::script_in(out))));
  return ExitStatus::done;
}

}  // namespace

Subcommand prepare_command() {
  auto options =
      with_scenario_options({command_option, job_folder_option}, in_every_query, started_by_hand);
  std::ranges::find(options, "ranks", &Option::name)->help = "How many will be started; required";
  return {"prepare", "Write a problem for your own mpirun or srun",
          "Example:\n  parpath prepare run --graph roads.gr --from 1 --ranks 64 --out job", options,
          prepare_job};
}

}  // namespace parpath
