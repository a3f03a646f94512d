#pragma once

#include <fmt/format.h>

#include <string>

#include "algorithms/support/numbers.hpp"
#include "algorithms/support/text.hpp"
#include "scenarios/input/input.hpp"

namespace parpath {

/// The columns that say which node a row is about, and where it is.
constexpr const char* place_columns = "node,x,y,z";

/// Quoted if need be. A mark goes before what a spreadsheet would take for a formula.
inline std::string text_field(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0 && !parse_number<double>(text)) text.insert(0, "'");
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  return fmt::format("\"{}\"", fmt::join(split(text, '"'), "\"\""));
}

inline std::string name_field(const ResolvedPlace& place) {
  return place.number ? std::to_string(*place.number) : text_field(place.label);
}

inline std::string place_fields(const Input& input, GlobalNode node) {
  const ResolvedPlace place = input.locate(node);
  const std::string name = name_field(place);
  if (!place.at) return name + ",,,";
  return fmt::format("{},{},{},{}", name, place.at->x, place.at->y,
                     input.facts.kind == GraphKind::terrain ? fmt::to_string(place.at->z) : "");
}

}  // namespace parpath
