#pragma once

#include "algorithms/single_source/search.hpp"
#include "scenarios/cli/run_options.hpp"

namespace parpath {

/// Of a search, with `auto` resolved.
std::string algorithm_for(const RunArguments& given);

/// Refuses an option that the chosen algorithm cannot use.
SearchSettings search_settings(const RunArguments& given);

}  // namespace parpath
