#pragma once

#include "scenarios/query/prepared.hpp"

namespace parpath {

/// For whichever command the scenario is of.
std::unique_ptr<Prepared> prepare(Loaded loaded);

}  // namespace parpath
