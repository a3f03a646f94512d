// --distances-out. The extension chooses the format; docs/results.md describes each.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "scenarios/input/input.hpp"
#include "scenarios/query/single_source/field.hpp"

namespace parpath {

/// Refuses, before the search, a format that is unknown or that this input cannot fill.
void check_distances_format(const std::filesystem::path& path, const Input& input);

/// Adds to `notes` what the reader of the file should know.
void write_distances(const std::filesystem::path& path, const Input& input, const Field& field,
                     std::vector<std::string>& notes);

}  // namespace parpath
