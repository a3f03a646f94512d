// All loopless paths within (1 + epsilon) of the shortest, in parallel: Medrano and Church, "A new
// parallel algorithm to solve the near-shortest-path problem on raster graphs" (2012).
//
// Every rank holds the whole corridor. The paths' beginnings are split into leaves, and a rank
// searches under a leaf without any help. Nothing tells how much work lies under one, so all the
// difficulty is in the balance.
#pragma once

#include "algorithms/near_shortest/paths_task.hpp"
#include "algorithms/runtime/outlet.hpp"

namespace parpath {

/// All ranks call it.
PathsFindings enumerate_paths(Runtime& runtime, const PathsTask& task, const Corridor& corridor,
                              TerminationDetector& detector, Outlet& outlet);

}  // namespace parpath
