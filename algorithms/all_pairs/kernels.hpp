// The all-pairs kernels. Each is described at the top of its own file. In all, rank 0 alone has the
// arcs at the start. All ranks call them.
#pragma once

#include "algorithms/all_pairs/solution_sink.hpp"

namespace parpath {

void solve_by_floyd_rows(Runtime& runtime, const AllPairsTask& task, const AllPairsInput& input,
                         SolutionSink& sink);
void solve_by_floyd_blocks(Runtime& runtime, const AllPairsTask& task, const AllPairsInput& input,
                           SolutionSink& sink);

/// Afresh, or as an update.
void solve_by_dijkstra(Runtime& runtime, const AllPairsTask& task, const AllPairsInput& input,
                       SolutionSink& sink);

}  // namespace parpath
