// What the summary of a query and that of a program have in common.
#pragma once

#include "scenarios/launch/result.hpp"
#include "scenarios/scenario/machine.hpp"

namespace parpath {

std::string describe_machine(const MachineOptions& options, Style style, const Result& result);

/// Empty if the run was not repeated.
std::string describe_spread(const Result& result);

std::string time_bar(const TimeSplit& time);

/// All the ranks if they fit the screen, or else a spread from the busiest to the least busy.
std::vector<std::size_t> ranks_to_show(const std::vector<RankMeasures>& ranks);
std::string note_on_ranks_shown(std::size_t shown, std::size_t all);

}  // namespace parpath
