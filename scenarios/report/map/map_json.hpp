#pragma once

#include "scenarios/launch/result.hpp"
#include "scenarios/query/prepared.hpp"

namespace parpath {

/// What map.js draws. Null if the input has no coordinates.
Json map_json(const Prepared& prepared, const Result& result);

}  // namespace parpath
