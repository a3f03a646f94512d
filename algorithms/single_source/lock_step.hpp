// Dijkstra's algorithm in lock-step: Phipps, section 3.4.1.
//
// Each rank has its own queue. In each step all ranks find the cheapest node of all the queues, and
// those that hold it process it. No node is processed twice, but each costs a reduction over all
// ranks, and only those that share a node ever work at once.
#pragma once

#include "algorithms/partition/part.hpp"
#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/labels.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// Fills in this rank's `labels`. All ranks call it.
SearchEnd search_in_lock_step(Runtime& runtime, const Part& part, const Query& query,
                              QueueKind queue, Labels& labels);

}  // namespace parpath
