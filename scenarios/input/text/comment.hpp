#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace parpath {

/// Of a table's line. A spreadsheet's error in the first cell also begins with '#', and is data
/// gone wrong.
inline bool is_comment(std::string_view line) {
  constexpr std::array errors{"#N/A",   "#REF!", "#VALUE!", "#DIV/0!",
                              "#NAME?", "#NUM!", "#NULL!",  "#SPILL!"};
  return (line.starts_with('#') || line.starts_with('%')) &&
         std::ranges::none_of(errors, [&](const char* error) { return line.starts_with(error); });
}

}  // namespace parpath
