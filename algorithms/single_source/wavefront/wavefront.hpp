// The wavefront kernel: parpath's own, designed with its simulator.
//
// Like Lanthier's it works without barriers, and corrects what it has done too early. It gains in
// four ways. A rank takes a bucket of its cheapest nodes and sweeps them together, with no heap and
// few branches (BucketQueue, BucketSize). It gathers its updates for each neighbour, and sends them
// as often as the machine makes worthwhile (Teller). No rank runs further ahead of the others than
// pays (Horizon). And with the partition `patches` every rank has some of the front at all times.
#pragma once

#include "algorithms/partition/part.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// Fills in this rank's `labels`. All ranks call it.
SearchEnd search_by_wavefront(Runtime& runtime, const Part& part, const Query& query,
                              const SearchSettings& settings, TerminationDetector& detector,
                              Labels& labels);

}  // namespace parpath
