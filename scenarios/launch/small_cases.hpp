#pragma once

#include "scenarios/scenario/options/arguments.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

/// For `explore` with no input: tiny searches that differ in their graph, ranks, kernel, partition
/// and batch, from the smallest up. The options that were given hold in all of them.
std::vector<Arguments> small_cases(const Arguments& given, const Installation& installation);

}  // namespace parpath
