#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/input/text/line_reader.hpp"

namespace parpath {

struct PlyHeader {
  enum class Encoding { text, little_endian, big_endian };
  enum class Type { int8, uint8, int16, uint16, int32, uint32, float32, float64 };

  struct Property {
    std::string name;
    Type type;
    std::optional<Type> count_type;  ///< set for a list
  };

  struct Element {
    std::string name;
    std::uint64_t count;
    std::vector<Property> properties;
  };

  Encoding encoding = Encoding::text;
  std::vector<Element> elements;

  /// Leaves `lines` on "end_header".
  static PlyHeader read(LineReader& lines);
};

}  // namespace parpath
