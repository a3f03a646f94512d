#pragma once

#include "algorithms/near_shortest/corridor.hpp"
#include "scenarios/query/findings.hpp"

namespace parpath {

/// One for each arc of the corridor.
std::vector<Detour> detours_in(const Corridor& corridor);

}  // namespace parpath
