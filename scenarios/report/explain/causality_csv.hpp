#pragma once

#include <filesystem>
#include <span>

#include "scenarios/query/prepared.hpp"

namespace parpath {

/// One row for each causality error. docs/results.md describes the columns.
void write_causality_csv(const std::filesystem::path& path, const Input& input,
                         std::span<const CausalityError> errors);

}  // namespace parpath
