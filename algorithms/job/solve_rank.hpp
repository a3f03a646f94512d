#pragma once

#include <memory>

#include "algorithms/job/problem.hpp"
#include "algorithms/job/rank_report.hpp"
#include "algorithms/runtime/outlet.hpp"
#include "algorithms/termination/detectors.hpp"

namespace parpath {

/// Does one rank's share of a problem. This is the whole of what both machines run.
RankReport solve_rank(const Problem& problem, Machine& machine, WorkCounts& work, Outlet outlet,
                      const DetectorFactory& make_built_in = chosen_detector);

}  // namespace parpath
