#pragma once

#include <filesystem>
#include <span>

#include "scenarios/run/prepared.hpp"

namespace parpath {

/// One row for each causality error. docs/results.md describes the columns.
void write_causality_csv(const std::filesystem::path& path, const Prepared& prepared,
                         std::span<const CausalityError> errors);

}  // namespace parpath
