// Paths for GIS tools. The extension chooses the format; docs/results.md describes each.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "scenarios/query/places.hpp"

namespace parpath {

struct FoundPath {
  std::size_t number;
  double cost;
  std::vector<ResolvedPlace> steps;
  std::vector<double> costs_so_far;  ///< for a format that lists each step
};

/// Refuses, before the search, a format that is unknown or that this input cannot fill.
void check_path_format(const std::filesystem::path& path, const Input& input);

bool lists_each_step(const std::filesystem::path& path);

/// Adds to `notes` what the reader of the file should know. `numbered` heads the first column.
void write_paths(const std::filesystem::path& path, const Input& input,
                 std::span<const FoundPath> paths, std::vector<std::string>& notes,
                 std::string_view numbered = "target");

/// For a format that does not list each step.
void write_path_layer(const std::filesystem::path& path, const Input& input,
                      std::vector<MapPath> lines, std::vector<std::string>& notes);

}  // namespace parpath
