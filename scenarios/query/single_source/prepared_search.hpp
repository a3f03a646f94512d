#pragma once

#include "scenarios/query/prepared.hpp"

namespace parpath {

/// For `parpath run`: shares the input out among the ranks.
std::unique_ptr<Prepared> prepare_search(Loaded loaded);

}  // namespace parpath
