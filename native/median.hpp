#pragma once

#include <algorithm>
#include <vector>

namespace parpath {

/// Of at least one value.
inline double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

double median_of(int repeats, const auto& measure) {
  std::vector<double> values(repeats);
  std::ranges::generate(values, measure);
  return median(std::move(values));
}

/// The range of the middle half, as a share of the median.
inline double relative_spread(std::vector<double> values) {
  std::ranges::sort(values);
  const std::size_t quarter = values.size() / 4;
  return (values[values.size() - 1 - quarter] - values[quarter]) / median(values);
}

}  // namespace parpath
