#pragma once

#include <fmt/format.h>

#include <string>

#include "algorithms/support/text.hpp"
#include "scenarios/input/input.hpp"

namespace parpath {

/// The columns that say which node a row is about, and where it is.
constexpr const char* place_columns = "node,x,y,z";

inline std::string place_fields(const Input& input, GlobalNode node) {
  const ResolvedPlace place = input.locate(node);
  std::string name = place.number ? std::to_string(*place.number) : place.label;
  if (name.find_first_of(",\"") != std::string::npos)
    name = fmt::format("\"{}\"", fmt::join(split(name, '"'), "\"\""));
  if (!place.at) return name + ",,,";
  return fmt::format("{},{},{},{}", name, place.at->x, place.at->y,
                     input.facts.kind == GraphKind::terrain ? fmt::to_string(place.at->z) : "");
}

}  // namespace parpath
