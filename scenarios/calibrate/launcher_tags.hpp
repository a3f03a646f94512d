#pragma once

#include <string>
#include <string_view>

namespace parpath {

/// What rank 0 wrote to its standard output in this line of a job's log, without the tags and times
/// that Open MPI, Slurm, MPICH or Intel MPI added. A line that is tagged as another rank's, or as
/// another stream's, gives nothing. Other lines are only trimmed.
std::string without_launcher_tags(std::string_view line);

}  // namespace parpath
