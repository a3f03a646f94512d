#pragma once

#include <cstdint>
#include <string>
#include <variant>

namespace parpath {

/// A vertex, cell or node, numbered as its file numbers them.
struct Numbered {
  std::uint64_t number;
};

struct MapCoordinates {
  double x;
  double y;
};

/// Degrees on WGS 84.
struct LonLat {
  double longitude;
  double latitude;
};

/// From 0, at the top left.
struct CellAddress {
  std::uint64_t row;
  std::uint64_t column;
};

/// Drawn from the largest component, once the input is loaded.
struct RandomPlace {
  std::uint64_t seed;
};

/// Any other text, which only a network's node can have for a name.
struct Label {};

/// A source or a target, as the user named it.
struct Place {
  static Place source(const std::string& text);
  static Place target(const std::string& text);

  /// From a file. `origin` is its line or feature.
  static Place listed(const std::string& origin, const std::string& text, std::string_view title);

  bool is_on_map() const {
    return std::holds_alternative<MapCoordinates>(where) || std::holds_alternative<LonLat>(where);
  }

  std::string name;  ///< such as "--from cell:3,4", for messages
  std::string text;
  std::variant<Numbered, MapCoordinates, LonLat, CellAddress, RandomPlace, Label> where;
  bool is_source = false;
  double starting_cost = 0;
  std::string title{};  ///< what its file calls it
};

}  // namespace parpath
