#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <map>
#include <utility>

#include "platforms/text/words.hpp"
#include "scenarios/input/mesh/readers.hpp"
#include "scenarios/input/text/line_reader.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr std::size_t title_bytes = 80;
constexpr std::size_t header_bytes = title_bytes + 4;
constexpr std::size_t facet_bytes = 50;

/// STL has no vertex numbers, so points are numbered as they first appear.
class Facets {
 public:
  void add(const std::array<Point, 3>& corners) {
    for (const Point& point : corners) {
      const auto [entry, is_new] = numbers_.try_emplace(point, mesh_.points.size());
      if (is_new) mesh_.points.push_back(point);
      mesh_.corners.push_back(entry->second);
    }
    mesh_.corner_counts.push_back(3);
  }

  PolygonMesh take_mesh() { return std::move(mesh_); }

 private:
  std::map<Point, VertexId> numbers_;
  PolygonMesh mesh_;
};

std::uint64_t promised_facets(std::string_view contents) {
  std::uint32_t count = 0;
  std::memcpy(&count, contents.data() + title_bytes, sizeof(count));
  return count;
}

PolygonMesh read_binary(std::string_view contents, const std::filesystem::path& path) {
  Facets facets;
  for (std::size_t at = header_bytes; at < contents.size(); at += facet_bytes) {
    std::array<float, 9> xyz{};
    std::memcpy(xyz.data(), contents.data() + at + 3 * sizeof(float), sizeof(xyz));
    if (!std::ranges::all_of(xyz, [](float value) { return std::isfinite(value); })) {
      throw bad_input("{}: byte {}: a facet's corner is not a finite number", path.string(), at);
    }
    facets.add({{{xyz[0], xyz[1], xyz[2]}, {xyz[3], xyz[4], xyz[5]}, {xyz[6], xyz[7], xyz[8]}}});
  }
  return facets.take_mesh();
}

void expect(LineReader& lines, std::string_view keyword) {
  if (lower_case(lines.peek_word()) != keyword)
    throw lines.unexpected(quote(keyword), lines.word());
  lines.word();
}

void expect_line(LineReader& lines, std::string_view keyword) {
  lines.require_line(quote(keyword));
  expect(lines, keyword);
}

std::array<Point, 3> read_facet(LineReader& lines) {
  expect(lines, "facet");
  expect_line(lines, "outer");
  std::array<Point, 3> corners;
  for (Point& corner : corners) {
    expect_line(lines, "vertex");
    corner = lines.point();
    lines.require_line_end();
  }
  expect_line(lines, "endloop");
  expect_line(lines, "endfacet");
  return corners;
}

PolygonMesh read_text(LineReader lines) {
  Facets facets;
  while (lines.next_line()) {
    expect(lines, "solid");
    while (lines.require_line("\"endsolid\""), lower_case(lines.peek_word()) != "endsolid") {
      facets.add(read_facet(lines));
    }
  }
  return facets.take_mesh();
}

}  // namespace

// By its length, since many binary files begin with "solid" too.
bool is_binary_stl(std::string_view start, std::uint64_t file_size) {
  return start.size() >= header_bytes &&
         file_size == header_bytes + promised_facets(start) * facet_bytes;
}

PolygonMesh read_stl(std::string contents, const std::filesystem::path& path) {
  if (is_binary_stl(contents, contents.size())) return read_binary(contents, path);
  const std::size_t size = contents.size();
  const std::uint64_t promised = size >= header_bytes ? promised_facets(contents) : 0;
  const std::string text = as_utf8(std::move(contents), path);
  if (size >= header_bytes && text.find('\0') != std::string::npos) {
    throw bad_input("{}: byte {}: the header promises {}, but {} bytes of 50-byte facets follow",
                    path.string(), title_bytes, counted(promised, "facet"), size - header_bytes);
  }
  return read_text(LineReader(text, path));
}

}  // namespace parpath
