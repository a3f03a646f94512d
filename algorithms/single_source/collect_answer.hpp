#pragma once

#include "algorithms/partition/part.hpp"
#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/labels.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// Brings the answer to rank 0 when a search has ended. All ranks call it, and rank 0 returns last.
Answer collect_answer(Runtime& runtime, const Part& part, const Query& query, const Labels& labels,
                      bool went_everywhere);

}  // namespace parpath
