#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "algorithms/job/job_folder.hpp"

namespace parpath {

/// The processors that this process may run on.
Rank native_core_count();

/// Starts the ranks on this machine, talking through shared memory.
std::vector<std::string> mpirun_command(const std::filesystem::path& worker, Rank rank_count,
                                        const JobFolder& folder);

}  // namespace parpath
