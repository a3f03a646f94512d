// Why a detector declared termination too early.
#pragma once

#include <functional>
#include <span>

#include "sim/protocol/observation.hpp"

namespace parpath {

/// For each rank, the last of its events that the declaration can know of through the detector's
/// own messages: its last report. Null for a rank of which it knows nothing. Empty with no
/// declaration.
std::vector<const Event*> cut_seen_by_detector(std::span<const Event> events, Rank rank_count);

/// A few sentences, on one line. Empty if the events hold no declaration, or a sound one.
std::string reason_for_failure(std::span<const Event> events, Rank rank_count);

}  // namespace parpath
