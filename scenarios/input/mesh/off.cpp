#include <utility>

#include "platforms/text/words.hpp"
#include "scenarios/input/mesh/readers.hpp"
#include "scenarios/input/text/line_reader.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

// A colour may follow the corners.
void read_off_face(LineReader& lines, PolygonMesh& mesh) {
  const auto count = lines.number<std::uint32_t>("a face's number of corners");
  if (count < 3) throw lines.fault("a face has {}; it needs three", counted(count, "corner"));
  mesh.corner_counts.push_back(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    const auto corner = lines.number<VertexId>("a vertex number");
    if (corner >= mesh.points.size()) {
      throw lines.fault("a face names vertex {}, but there are {}, numbered from 0", corner,
                        mesh.points.size());
    }
    mesh.corners.push_back(corner);
  }
}

}  // namespace

// The prefixes announce texture coordinates, colours and normals, which follow a vertex's x y z.
bool is_off_keyword(std::string_view word) {
  for (const std::string_view prefix : {"st", "c", "n"}) {
    if (word.starts_with(prefix)) word.remove_prefix(prefix.size());
  }
  // Some programs write the first count right after it.
  return word.starts_with("off") &&
         word.find_first_not_of("0123456789", 3) == std::string_view::npos;
}

PolygonMesh read_off(std::string contents, const std::filesystem::path& path) {
  const std::string text = as_utf8(std::move(contents), path);
  LineReader lines(text, path, "#");
  lines.require_line("a header");
  std::optional<std::uint64_t> joined_count;
  if (const std::string keyword = lower_case(lines.peek_word()); is_off_keyword(keyword)) {
    joined_count = parse_number<std::uint64_t>(keyword.substr(keyword.find("off") + 3));
    lines.word();
  }
  if (lines.at_line_end()) lines.require_line("the numbers of vertices and faces");
  const auto vertex_count =
      joined_count ? *joined_count : lines.number<std::uint64_t>("the number of vertices");
  const auto face_count = lines.number<std::uint64_t>("the number of faces");
  lines.require_room(vertex_count, 6, "vertices");
  lines.require_room(face_count, 8, "faces");

  PolygonMesh mesh;
  while (mesh.points.size() < vertex_count) {
    lines.require_line("all the vertices that its header promises");
    mesh.points.push_back(lines.point());
  }
  while (mesh.corner_counts.size() < face_count) {
    lines.require_line("all the faces that its header promises");
    read_off_face(lines, mesh);
  }
  if (lines.next_line()) {
    throw lines.fault("the file goes on after the {} that its header promises",
                      counted(face_count, "face"));
  }
  return mesh;
}

}  // namespace parpath
