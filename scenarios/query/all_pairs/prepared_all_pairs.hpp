#pragma once

#include "scenarios/query/prepared.hpp"

namespace parpath {

/// For `parpath all-pairs`: stores the arcs, looks for a negative cycle, and chooses the method.
std::unique_ptr<Prepared> prepare_all_pairs(Loaded loaded);

}  // namespace parpath
