#pragma once

#include "scenarios/input/input.hpp"
#include "scenarios/support/csv.hpp"

namespace parpath {

/// The columns that say which node a row is about, and where it is.
constexpr const char* place_columns = "node,x,y,z";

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
