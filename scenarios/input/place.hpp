#pragma once

#include <cstdint>
#include <string>
#include <variant>

namespace parpath {

/// A vertex, numbered as its file numbers them.
struct Numbered {
  std::uint64_t number;
};

struct MapCoordinates {
  double x;
  double y;
};

/// From 0, at the top left.
struct CellAddress {
  std::uint64_t row;
  std::uint64_t column;
};

/// A source or a target, as the user named it.
struct Place {
  static Place source(const std::string& text);
  static Place target(const std::string& text);

  std::string name;  ///< such as "--from cell:3,4", for messages
  std::string text;
  std::variant<Numbered, MapCoordinates, CellAddress> where;
  double starting_cost = 0;
};

}  // namespace parpath
