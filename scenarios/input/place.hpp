#pragma once

#include <cstdint>
#include <string>
#include <variant>

#include "scenarios/input/map_frame.hpp"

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

  bool is_on_map() const {
    return std::holds_alternative<MapCoordinates>(where) || std::holds_alternative<LonLat>(where);
  }

  /// For a place that is on the map: its coordinates in `frame`. `file` is for errors.
  Point point_in(const MapFrame& frame, const Box& box, const std::string& file) const;

  /// The same, refusing one outside the box.
  Point point_within(const Box& box, const MapFrame& frame, const std::string& file) const;

  /// For a label, given where there are none.
  Error not_a_place() const;

  std::string name;  ///< such as "--from cell:3,4", for messages
  std::string text;
  std::variant<Numbered, MapCoordinates, LonLat, CellAddress, RandomPlace, Label> where;
  double starting_cost = 0;
};

}  // namespace parpath
