#pragma once

#include "algorithms/job/problem.hpp"
#include "algorithms/job/rank_report.hpp"

namespace parpath {

/// Does one rank's share of a task. This is the whole of what both machines run.
RankReport solve_rank(const Task& task, const Part& part, Machine& machine, WorkCounts& work);

}  // namespace parpath
