// --matrix-out. The extension chooses the format; docs/all-pairs.md describes each.
#pragma once

#include "scenarios/input/input.hpp"
#include "scenarios/query/all_pairs/matrix.hpp"

namespace parpath {

void check_matrix_format(const std::filesystem::path& path);
void write_matrix(const std::filesystem::path& path, const Input& input, const Matrix& matrix);

}  // namespace parpath
