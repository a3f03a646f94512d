// --list-out, --crossings-out and --path-out of `parpath paths`. docs/paths.md describes each.
#pragma once

#include "scenarios/query/near_shortest/paths_result.hpp"

namespace parpath {

/// Refuses, before the search, a format that is unknown or that this input cannot fill.
void check_paths_formats(const Outputs& outputs, const Input& input);

void write_paths_files(const Prepared& prepared, const Corridor& corridor,
                       const PathsResult& result, const JobFolder& folder,
                       std::vector<std::string>& notes);

}  // namespace parpath
