#pragma once

#include "algorithms/extension/loader.hpp"
#include "algorithms/single_source/search.hpp"
#include "scenarios/options/run_options.hpp"

namespace parpath {

/// Of a search, with `auto` resolved.
std::string algorithm_for(const RunArguments& given);

/// Refuses an option that the chosen algorithm cannot use.
SearchSettings search_settings(const RunArguments& given);

/// Refuses a file that is not the extension that it is given as.
ExtensionFiles extension_files(const RunArguments& given);

}  // namespace parpath
