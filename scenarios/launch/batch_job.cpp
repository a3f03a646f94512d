#include "scenarios/launch/batch_job.hpp"

#include "native/receipt.hpp"
#include "scenarios/input/load_input.hpp"
#include "scenarios/support/json.hpp"
#include "scenarios/support/shell.hpp"

namespace parpath {
namespace {

namespace fs = std::filesystem;

constexpr int batch_format = 2;

fs::path batch_description(const fs::path& folder) {
  return folder / "job.json";
}

std::string slurm_script(const fs::path& folder, const Arguments& arguments, Rank rank_count,
                         const Installation& installation) {
  return fmt::format(
      "#!/bin/sh\n"
      "#SBATCH --job-name=parpath\n"
      "#SBATCH --ntasks={0}\n"
      "# Add what your site asks for, such as --partition, --account and --time.\n"
      "set -e\n"
      "srun --mpi=\"${{SLURM_MPI_TYPE:-pmix}}\" --kill-on-bad-exit {1} {2}\n"
      "{3} collect {2}{4}\n",
      rank_count, quoted_path(installation.mpi_worker()), quoted_path(folder),
      quoted_path(fs::read_symlink("/proc/self/exe")), arguments.has("json") ? " --json" : "");
}

Arguments arguments_of_batch(const Json& job) {
  if (job.at("format") != batch_format || job.at("parpath") != PARPATH_VERSION)
    throw std::out_of_range(
        "another version of parpath prepared it; collect it with that one, or prepare it again");
  Arguments arguments;
  arguments.command = Value{"the command", job.at("command")}.one_of<Command>(query_command_names);
  arguments.fixed_machine = started_by_hand;
  for (const auto& item : job.at("options").items()) {
    const Option* option = option_named(item.key());
    if (option == nullptr) throw std::out_of_range("unknown option " + item.key());
    arguments.set_words(*option, item.value().get<Arguments::Words>());
  }
  return arguments;
}

}  // namespace

void BatchJob::write(const fs::path& folder, const Arguments& arguments, const Prepared& prepared,
                     const Installation& installation) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw bad_input("--out {}: {}", folder.string(), error.message());
  Problem::write(JobFolder(folder).problem(), prepared.job().contents);

  stamp_job(JobFolder(folder));
  write_file(script_in(folder),
             slurm_script(absolute(folder), arguments, prepared.grid().count(), installation));

  Json options = Json::object();
  for (const Option* option : arguments.options())
    options[std::string(option->name)] = arguments.words(*option);
  write_file(batch_description(folder),
             one_line({{"format", batch_format},
                       {"parpath", PARPATH_VERSION},
                       {"folder", fs::current_path()},
                       {"command", name_of(arguments.command)},
                       {"options", options},
                       {"checksums", checksums_of(input_files(prepared.scenario()))}}));
}

BatchJob BatchJob::read(const fs::path& folder) {
  const fs::path description = batch_description(absolute(folder));
  if (!exists(description))
    throw bad_input("{}: not a folder from parpath prepare", folder.string());
  try {
    const Json json = Json::parse(MappedFile(description).text());
    BatchJob job{JobFolder(absolute(folder)), arguments_of_batch(json), json.at("checksums")};
    const auto origin = json.at("folder").get<std::string>();
    if (!fs::is_directory(origin))
      throw bad_input("its file names are relative to {}, which has gone", origin);
    fs::current_path(origin);
    return job;
  } catch (const Json::exception&) {
    throw bad_input("{}: damaged; prepare the problem again", description.string());
  } catch (const std::exception& error) {
    throw bad_input("{}: cannot be used: {}", description.string(), error.what());
  }
}

}  // namespace parpath
