#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "platforms/text/words.hpp"
#include "scenarios/input/mesh/ply_header.hpp"
#include "scenarios/input/mesh/readers.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

using Type = PlyHeader::Type;

/// The numbers after the header, as text or as bytes. A double holds any of PLY's types exactly,
/// and text keeps all its digits even where the header says "float".
class Body {
 public:
  Body(LineReader& lines, PlyHeader::Encoding encoding, std::size_t file_size)
      : lines_(lines), encoding_(encoding), bytes_(lines.rest_of_file()), file_size_(file_size) {}

  void begin_element() {
    if (is_text()) lines_.require_line("all the elements that its header promises");
  }

  void end_element() const {
    if (is_text()) lines_.require_line_end();
  }

  void end_file() {
    if (is_text() ? lines_.next_line() : !trim(bytes_).empty()) {
      throw fault("the file goes on after the elements that its header promises");
    }
  }

  double value(Type type) {
    if (is_text()) return lines_.number<double>("a number");
    switch (type) {
      case Type::int8:
        return take<std::int8_t>();
      case Type::uint8:
        return take<std::uint8_t>();
      case Type::int16:
        return take<std::int16_t>();
      case Type::uint16:
        return take<std::uint16_t>();
      case Type::int32:
        return take<std::int32_t>();
      case Type::uint32:
        return take<std::uint32_t>();
      case Type::float32:
        return take<float>();
      default:
        return take<double>();
    }
  }

  std::uint32_t whole_number(Type type, std::string_view what) {
    const double number = value(type);
    if (number < 0 || number > UINT32_MAX || number != std::floor(number)) {
      throw fault(fmt::format("expected {}, found {}", what, number));
    }
    return static_cast<std::uint32_t>(number);
  }

  Error fault(std::string_view cause) const {
    if (is_text()) return lines_.fault("{}", cause);
    return bad_input("{}: byte {}: {}", lines_.path().string(), file_size_ - bytes_.size(), cause);
  }

 private:
  bool is_text() const { return encoding_ == PlyHeader::Encoding::text; }

  template <class Number>
  double take() {
    std::array<char, sizeof(Number)> raw{};
    if (bytes_.size() < raw.size()) {
      throw fault("the file ends early, without all the elements that its header promises");
    }
    bytes_.remove_prefix(bytes_.copy(raw.data(), raw.size()));
    const bool file_is_big = encoding_ == PlyHeader::Encoding::big_endian;
    if (file_is_big != (std::endian::native == std::endian::big)) std::ranges::reverse(raw);
    return std::bit_cast<Number>(raw);
  }

  LineReader& lines_;
  PlyHeader::Encoding encoding_;
  std::string_view bytes_;
  std::size_t file_size_;
};

bool is_corner_list(const PlyHeader::Property& property) {
  return property.count_type &&
         (property.name == "vertex_indices" || property.name == "vertex_index");
}

void skip(Body& body, const PlyHeader::Property& property) {
  const auto count = property.count_type ? body.whole_number(*property.count_type, "a count") : 1;
  for (std::uint32_t i = 0; i < count; ++i) body.value(property.type);
}

void read_corners(Body& body, Type count_type, Type type, std::uint64_t vertex_count,
                  PolygonMesh& mesh) {
  const std::uint32_t count = body.whole_number(count_type, "a face's number of corners");
  if (count < 3) throw body.fault("a face has " + counted(count, "corner") + "; it needs three");
  mesh.corner_counts.push_back(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    mesh.corners.push_back(body.whole_number(type, "a vertex number"));
    if (mesh.corners.back() >= vertex_count) {
      throw body.fault(fmt::format("a face names vertex {}, but there are {}, numbered from 0",
                                   mesh.corners.back(), vertex_count));
    }
  }
}

/// Each vertex makes a triangle with the two before it, and -1 begins another strip.
void read_strips(Body& body, Type count_type, Type type, std::uint64_t vertex_count,
                 PolygonMesh& mesh) {
  std::vector<VertexId> strip;
  for (std::uint32_t left = body.whole_number(count_type, "a count"); left > 0; --left) {
    const double number = body.value(type);
    if (number == -1) {
      strip.clear();
      continue;
    }
    if (number < 0 || number >= static_cast<double>(vertex_count) || number != std::floor(number))
      throw body.fault(fmt::format("a strip names vertex {}, but there are {}, numbered from 0",
                                   number, vertex_count));
    strip.push_back(static_cast<VertexId>(number));
    if (const std::size_t size = strip.size(); size >= 3) {
      const std::size_t flip = 1 - size % 2;  // So that all face the same way.
      mesh.corners.insert(mesh.corners.end(),
                          {strip[size - 3 + flip], strip[size - 2 - flip], strip.back()});
      mesh.corner_counts.push_back(3);
    }
  }
}

void read_element(Body& body, const PlyHeader::Element& element, std::uint64_t vertex_count,
                  PolygonMesh& mesh) {
  const bool is_vertex = element.name == "vertex";
  std::array<double, 3> xyz{};
  body.begin_element();
  for (const auto& property : element.properties) {
    const auto axis = property.name.size() == 1 ? std::string_view("xyz").find(property.name) : 3;
    if (is_vertex && axis < 3 && !property.count_type) {
      xyz[axis] = body.value(property.type);
      if (!std::isfinite(xyz[axis])) throw body.fault(property.name + " is not a finite number");
    } else if (element.name == "face" && property.count_type && is_corner_list(property)) {
      read_corners(body, *property.count_type, property.type, vertex_count, mesh);
    } else if (element.name == "tristrips" && is_corner_list(property)) {
      read_strips(body, *property.count_type, property.type, vertex_count, mesh);
    } else {
      skip(body, property);
    }
  }
  body.end_element();
  if (is_vertex) mesh.points.push_back({xyz[0], xyz[1], xyz[2]});
}

std::uint64_t checked_vertex_count(const PlyHeader& header, const LineReader& lines) {
  const auto vertices = std::ranges::find(header.elements, "vertex", &PlyHeader::Element::name);
  if (vertices == header.elements.end()) throw lines.fault("the header has no vertex element");
  for (const char* axis : {"x", "y", "z"}) {
    const auto found = std::ranges::find(vertices->properties, axis, &PlyHeader::Property::name);
    if (found == vertices->properties.end() || found->count_type) {
      throw lines.fault("the header gives vertices no {}", axis);
    }
  }
  return vertices->count;
}

}  // namespace

PolygonMesh read_ply(std::string contents, const std::filesystem::path& path) {
  const std::string header_text = lower_case(contents.substr(0, contents.find("end_header")));
  if (header_text.find("format binary") == std::string::npos) {
    contents = as_utf8(std::move(contents), path);
  }
  LineReader lines(contents, path);
  const PlyHeader header = PlyHeader::read(lines);
  const std::uint64_t vertex_count = checked_vertex_count(header, lines);

  Body body(lines, header.encoding, contents.size());
  PolygonMesh mesh;
  for (const auto& element : header.elements) {
    for (std::uint64_t i = 0; i < element.count; ++i)
      read_element(body, element, vertex_count, mesh);
  }
  body.end_file();
  return mesh;
}

}  // namespace parpath
