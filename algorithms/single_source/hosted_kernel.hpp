#pragma once

#include "algorithms/extension/loader.hpp"
#include "algorithms/partition/part.hpp"
#include "algorithms/single_source/labels.hpp"
#include "algorithms/single_source/search.hpp"
#include "algorithms/termination/detector.hpp"

namespace parpath {

/// Lets a user's kernel fill in this rank's `labels`. All ranks call it.
SearchEnd search_by_extension(Runtime& runtime, const Part& part, const SearchTask& task,
                              const Extensions& extensions, TerminationDetector& detector,
                              Labels& labels);

}  // namespace parpath
