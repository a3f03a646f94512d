#include "scenarios/input/mesh/ply_header.hpp"

#include <array>

#include "platforms/text/words.hpp"

namespace parpath {
namespace {

PlyHeader::Type read_type(LineReader& lines) {
  // Each type's old name and its new one, in the order of PlyHeader::Type.
  constexpr std::array<std::string_view, 16> names{
      "char", "int8",  "uchar", "uint8",  "short", "int16",   "ushort", "uint16",
      "int",  "int32", "uint",  "uint32", "float", "float32", "double", "float64"};
  const std::string word = lower_case(lines.word());
  const auto* found = std::ranges::find(names, word);
  if (found == names.end()) throw lines.unexpected("a type such as float or int", word);
  return static_cast<PlyHeader::Type>((found - names.begin()) / 2);
}

PlyHeader::Encoding read_encoding(LineReader& lines) {
  const std::string word = lower_case(lines.word());
  if (word == "ascii") return PlyHeader::Encoding::text;
  if (word == "binary_little_endian") return PlyHeader::Encoding::little_endian;
  if (word == "binary_big_endian") return PlyHeader::Encoding::big_endian;
  throw lines.unexpected("ascii, binary_little_endian or binary_big_endian", word);
}

PlyHeader::Property read_property(LineReader& lines) {
  PlyHeader::Property property;
  if (lower_case(lines.peek_word()) == "list") {
    lines.word();
    property.count_type = read_type(lines);
  }
  property.type = read_type(lines);
  property.name = lower_case(lines.word());
  return property;
}

}  // namespace

PlyHeader PlyHeader::read(LineReader& lines) {
  lines.require_line("a header");
  if (lower_case(lines.peek_word()) != "ply") throw lines.unexpected("\"ply\"", lines.word());

  PlyHeader header;
  while (true) {
    lines.require_line("\"end_header\"");
    const std::string keyword = lower_case(lines.word());
    if (keyword == "end_header") return header;
    if (keyword == "format") {
      header.encoding = read_encoding(lines);
    } else if (keyword == "element") {
      const std::string name = lower_case(lines.word());
      header.elements.push_back({name, lines.number<std::uint64_t>("a count"), {}});
      lines.require_room(header.elements.back().count, 1, quote(name) + " elements");
    } else if (keyword == "property" && !header.elements.empty()) {
      header.elements.back().properties.push_back(read_property(lines));
    } else if (keyword != "comment" && keyword != "obj_info") {
      throw lines.unexpected("a line of a PLY header", keyword);
    }
  }
}

}  // namespace parpath
