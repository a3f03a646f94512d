// Sorted vectors as sets.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace parpath {

template <class T>
void sort_and_drop_repeats(std::vector<T>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// Where the value is, or would be.
template <class Range, class T>
std::uint32_t place_in(const Range& sorted, const T& value) {
  return static_cast<std::uint32_t>(std::ranges::lower_bound(sorted, value) - sorted.begin());
}

}  // namespace parpath
