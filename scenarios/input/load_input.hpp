#pragma once

#include "scenarios/input/input.hpp"
#include "scenarios/scenario/input.hpp"
#include "scenarios/scenario/query.hpp"
#include "scenarios/scenario/scenario.hpp"

namespace parpath {

/// Also finds the sources and then the targets in it, but for the random ones.
std::unique_ptr<Input> load_input(const InputOptions& options, const Places& places = {});

/// Those that the options name, with a .prj or coordinates beside them. A replay file lists their
/// checksums in this order.
std::vector<std::filesystem::path> named_files(const InputOptions& options);

/// The rest of the files that it is read from: sidecars, and the sources of a virtual raster.
std::vector<std::filesystem::path> companion_files(const InputOptions& options);

/// Both of those.
std::vector<std::filesystem::path> input_files(const InputOptions& options);

std::vector<std::string> checksums_of(std::span<const std::filesystem::path> files);

/// Likewise, with the files of its places.
std::vector<std::filesystem::path> companion_files(const Scenario& scenario);
std::vector<std::filesystem::path> input_files(const Scenario& scenario);

}  // namespace parpath
