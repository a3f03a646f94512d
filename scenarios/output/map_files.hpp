// --path-out and --distances-out. The extension chooses the format; docs/results.md describes each.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "scenarios/run/prepared.hpp"

namespace parpath {

/// Refuse, before the search, a format that is unknown or that this input cannot fill.
void check_path_format(const std::filesystem::path& path, const Input& input);
void check_distances_format(const std::filesystem::path& path, const Input& input);

/// These add to the result's notes what the reader of the file should know.
void write_paths(const std::filesystem::path& path, const Prepared& prepared, Result& result);
void write_distances(const std::filesystem::path& path, const Prepared& prepared, Result& result);

}  // namespace parpath
