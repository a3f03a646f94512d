#pragma once

#include <functional>
#include <span>

#include "scenarios/support/json.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

/// The data of a space-time diagram: the events that lead up to the failure at `moment`, each
/// message of work that was on its way then, and the cut that the detector saw.
Json failure_chart(Failure failure, std::span<const Event> events, Rank rank_count, Time moment,
                   const std::function<std::string(const Event&)>& content_of);

}  // namespace parpath
