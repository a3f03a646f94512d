#pragma once

#include "algorithms/job/job_folder.hpp"
#include "algorithms/job/problem.hpp"

namespace parpath {

/// Before the clock starts: copies in what the rank will read, and gets its memory. Gives what
/// `Problem::load` does.
double get_ready(Problem& problem, Rank rank);

/// Solves a problem for one rank in this process, which spares it the start of MPI.
void run_alone(const JobFolder& folder, Problem& problem);

}  // namespace parpath
