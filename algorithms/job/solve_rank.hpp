#pragma once

#include "algorithms/job/problem.hpp"
#include "algorithms/job/rank_report.hpp"

namespace parpath {

using DetectorFactory = std::function<std::unique_ptr<TerminationDetector>(Runtime&, const Task&)>;

/// The detector that the task names.
std::unique_ptr<TerminationDetector> chosen_detector(Runtime& runtime, const Task& task);

/// Does one rank's share of a task. This is the whole of what both machines run.
RankReport solve_rank(const Task& task, const Part& part, Machine& machine, WorkCounts& work,
                      const DetectorFactory& make_detector = chosen_detector);

}  // namespace parpath
