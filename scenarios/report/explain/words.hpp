// The pieces of an explanation, in words.
#pragma once

#include <string>
#include <vector>

#include "scenarios/query/prepared.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

/// To the nanosecond, in a form that --until takes.
std::string exact_time(Time time);

std::string in_words(const MessageName& name);
std::string in_words(const Disturbance& disturbance);

/// "1 delay and jitter".
std::string size_in_words(const Schedule& schedule);

/// "rank 3", or "ranks 0-2, 5". They are in rising order.
std::string ranks_in_words(const std::vector<Rank>& ranks);

/// What the message of a sending or receiving event says, if that is worth telling.
std::string content_in_words(const Prepared& prepared, const Event& event);

}  // namespace parpath
