#pragma once

#include "scenarios/input/input.hpp"
#include "scenarios/scenario/input.hpp"
#include "scenarios/scenario/query.hpp"

namespace parpath {

/// Also finds the sources and then the targets in it, but for the random ones.
std::unique_ptr<Input> load_input(const InputOptions& options, const Places& places = {});

/// Every file that the input is read from, with those that stand beside them.
std::vector<std::filesystem::path> input_files(const InputOptions& options);

/// One for each of those.
std::vector<std::string> input_checksums(const InputOptions& options);

}  // namespace parpath
