#include <algorithm>
#include <array>
#include <utility>

#include "platforms/text/words.hpp"
#include "scenarios/input/mesh/readers.hpp"
#include "scenarios/input/text/line_reader.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

/// Statements that add nothing to the surface. Any other is refused, as it may be a damaged vertex
/// or face, or a curved surface.
constexpr std::array<std::string_view, 19> harmless_statements{
    "vt",    "vn",       "vp",       "o",          "g",        "s",      "mg",
    "l",     "p",        "lod",      "usemtl",     "mtllib",   "usemap", "maplib",
    "bevel", "c_interp", "d_interp", "shadow_obj", "trace_obj"};

/// A backslash at the end of a line joins the next line to it.
void go_past_continuation(LineReader& lines) {
  if (trim(lines.rest_of_line()) == "\\") lines.require_line("the rest of a continued line");
}

// A corner is VERTEX[/TEXTURE[/NORMAL]], counted from 1, or back from the latest if negative.
void read_obj_face(LineReader& lines, PolygonMesh& mesh) {
  const auto known = std::ssize(mesh.points);
  std::uint32_t count = 0;
  for (; go_past_continuation(lines), !lines.at_line_end(); ++count) {
    const std::string_view word = lines.word();
    const auto number = parse_number<std::int64_t>(word.substr(0, word.find('/')));
    if (!number) throw lines.unexpected("a vertex number", word);
    if (*number == 0 || *number > known || *number < -known) {
      throw lines.fault("a face names vertex {}, but there are {} so far, numbered from 1", *number,
                        known);
    }
    mesh.corners.push_back(static_cast<VertexId>(*number > 0 ? *number - 1 : known + *number));
  }
  if (count < 3) throw lines.fault("a face has {}; it needs three", counted(count, "corner"));
  mesh.corner_counts.push_back(count);
}

}  // namespace

PolygonMesh read_obj(std::string contents, const std::filesystem::path& path) {
  const std::string text = as_utf8(std::move(contents), path);
  LineReader lines(text, path, "#");
  PolygonMesh mesh;
  mesh.first_number = 1;
  while (lines.next_line()) {
    const std::string statement = lower_case(lines.word());
    if (statement == "v") {
      mesh.points.push_back(lines.point());
    } else if (statement == "f") {
      read_obj_face(lines, mesh);
    } else if (std::ranges::find(harmless_statements, statement) == harmless_statements.end()) {
      throw lines.unexpected("a statement of a polygon OBJ file, such as v or f", statement);
    }
  }
  return mesh;
}

}  // namespace parpath
