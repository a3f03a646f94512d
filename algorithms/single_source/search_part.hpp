#pragma once

#include "algorithms/extension/loader.hpp"
#include "algorithms/partition/part.hpp"
#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// Runs the task's kernel on this rank's part, and brings the answer to rank 0. All ranks call it.
SearchFindings search_part(Runtime& runtime, const SearchTask& task, const Part& part,
                           Labels& labels, const DetectorFactory& make_detector = chosen_detector,
                           const Extensions& extensions = {});

}  // namespace parpath
