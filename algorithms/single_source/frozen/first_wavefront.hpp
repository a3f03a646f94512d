// The wavefront kernel as replay formats 1 and 2 recorded it. Only their replays reach this folder,
// and they must give the same run, so nothing in it may change.
#pragma once

#include "algorithms/partition/part.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

SearchEnd search_by_first_wavefront(Runtime& runtime, const Part& part, const Query& query,
                                    const SearchSettings& settings, TerminationDetector& detector,
                                    Labels& labels);

}  // namespace parpath
