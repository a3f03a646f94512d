#pragma once

#include <malloc.h>

#include <vector>

#include "algorithms/support/large_array.hpp"

namespace parpath {

/// Gets memory from the system before the clock starts, and keeps it for the search to allocate.
/// How long fresh pages take depends on the system's mood, and says nothing of an algorithm.
inline void warm_heap(std::size_t bytes) {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  mallopt(M_ARENA_MAX, 1);
  constexpr std::size_t margin = 6 << 20;  // For buffers, and for rounding up to huge pages.
  const LargeArray<char> touched(bytes + margin, 1);
  [[maybe_unused]] const volatile char kept = touched[0];
  // Aligning large arrays has left gaps that were never touched, and those are handed out first.
  constexpr std::size_t piece = 16 << 10;
  const std::vector<std::vector<char>> gaps(mallinfo2().fordblks / piece, std::vector<char>(piece));
}

}  // namespace parpath
