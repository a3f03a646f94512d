#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <string>
#include <vector>

#include "platforms/text/words.hpp"

namespace parpath {

/// The letters to add, drop or change.
inline std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j)
      diagonal = std::exchange(
          row[j], std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)}));
  }
  return row.back();
}

/// The end of a message: the nearest of `names` if it is near, and else nothing.
inline std::string did_you_mean(std::string_view typed, std::span<const std::string_view> names) {
  const auto distance = [&](std::string_view name) {
    return edit_distance(lower_case(typed), name);
  };
  const std::string_view nearest = std::ranges::min(names, {}, distance);
  return distance(nearest) <= 1 + typed.size() / 3 ? "; did you mean " + std::string(nearest) + "?"
                                                   : "";
}

}  // namespace parpath
