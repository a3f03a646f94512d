// The wavefront kernel: parpath's own, designed with its simulator.
//
// Like Lanthier's it never waits while it has work, and corrects what it has done too early. It
// gains in three ways. A rank takes a narrow bucket of nodes at a time and sweeps them together,
// with no heap and few branches. It merges its updates for each neighbour, and sends them only as
// often as the machine makes worthwhile. And with the partition `sectors` or `front` every rank
// holds an equal arc of the wavefront at every distance, so none is idle and few paths cross a
// border. Where there are too many ranks for that, a Horizon keeps them together.
#pragma once

#include "algorithms/partition/part.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// Fills in this rank's `labels`. All ranks call it.
SearchEnd search_by_wavefront(Runtime& runtime, const Part& part, const Query& query,
                              const SearchSettings& settings, TerminationDetector& detector,
                              Labels& labels);

}  // namespace parpath
