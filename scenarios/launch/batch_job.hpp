// A problem in a folder, for ranks that a site's own mpirun or srun starts.
#pragma once

#include "scenarios/query/prepared.hpp"

namespace parpath {

struct BatchJob {
  /// The folder is made if need be.
  static void write(const std::filesystem::path& folder, const Arguments& arguments,
                    const Prepared& prepared, const Installation& installation);

  /// For Slurm's sbatch.
  static std::filesystem::path script_in(const std::filesystem::path& folder) {
    return folder / "job.sbatch";
  }

  /// Also moves this process to the folder that the job's file names are relative to.
  static BatchJob read(const std::filesystem::path& folder);

  JobFolder folder;
  Arguments arguments;
  std::vector<std::string> checksums;  ///< of the input's files
};

}  // namespace parpath
