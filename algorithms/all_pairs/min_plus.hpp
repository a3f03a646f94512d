// The two inner loops of Floyd-Warshall, in vector code. Each entry is the least of some sums of
// two numbers, so the width of the vectors cannot change it.
#pragma once

#include <cstddef>

namespace parpath {

/// row[j] = min(row[j], to_pivot + pivot_row[j]).
void relax_row(double* row, double to_pivot, const double* pivot_row, std::size_t count);

/// c[i][j] = min(c[i][j], a[i][k] + b[k][j]) for all k, on square blocks whose side is a multiple
/// of 16. `c` is neither of the others.
void relax_block(double* c, const double* a, const double* b, std::size_t side);

}  // namespace parpath
