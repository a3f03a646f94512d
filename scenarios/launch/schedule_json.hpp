#pragma once

#include "scenarios/support/json.hpp"
#include "sim/protocol/schedule.hpp"

namespace parpath {

/// As results and replay files hold it.
Json schedule_to_json(const Schedule& schedule);

/// Throws std::exception if it is not a schedule for this many ranks.
Schedule schedule_from_json(const Json& json, Rank rank_count);

}  // namespace parpath
