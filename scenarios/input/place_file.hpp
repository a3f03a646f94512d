// Places from a table or a layer of points, for --from-file, --to-file, --sites and --to-sites.
#pragma once

#include "scenarios/scenario/query.hpp"

namespace parpath {

/// Adds the places of its files to those that were typed, unless that has been done.
void read_place_files(Places& places);

/// With the other files that a layer is read from.
std::vector<std::filesystem::path> place_files(const Places& places);

}  // namespace parpath
