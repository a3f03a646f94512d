// Delta-stepping, after Meyer and Sanders.
//
// The bucket is every node within delta of the cheapest of all. In a round, each rank empties its
// own share of the bucket, and then all exchange updates. A narrow bucket costs rounds, and a wide
// one costs nodes processed twice; delta is set from a sample of arcs, and then by that waste.
#pragma once

#include "algorithms/partition/part.hpp"
#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/labels.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// Fills in this rank's `labels`. All ranks call it.
SearchEnd search_by_delta_steps(Runtime& runtime, const Part& part, const Query& query,
                                Labels& labels);

}  // namespace parpath
