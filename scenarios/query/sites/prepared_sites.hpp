#pragma once

#include "scenarios/query/prepared.hpp"

namespace parpath {

/// For `parpath all-pairs --sites`: gives every rank the whole input.
std::unique_ptr<Prepared> prepare_sites(Loaded loaded);

}  // namespace parpath
