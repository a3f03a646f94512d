#pragma once

#include "scenarios/query/prepared.hpp"

namespace parpath {

/// For `parpath paths`: trims the graph to its corridor, and plans the split.
std::unique_ptr<Prepared> prepare_paths(Loaded loaded);

}  // namespace parpath
