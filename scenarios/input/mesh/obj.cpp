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

/// A backslash at the end of a line joins the next to it. Blank lines follow, so that later lines
/// keep their numbers.
std::string with_lines_joined(std::string text) {
  if (text.find('\\') == std::string::npos) return text;
  std::string joined;
  std::size_t owed = 1;
  for (const std::string_view whole : split(text, '\n')) {
    const std::string_view line = trim(whole.substr(0, whole.find('#')));
    const bool goes_on = line.ends_with('\\') && !line.starts_with("mtllib");
    joined += goes_on ? line.substr(0, line.size() - 1) : line;
    joined += goes_on ? std::string(" ") : std::string(owed, '\n');
    owed = goes_on ? owed + 1 : 1;
  }
  return joined;
}

// A corner is VERTEX[/TEXTURE[/NORMAL]], counted from 1, or back from the latest if negative.
void read_obj_face(LineReader& lines, PolygonMesh& mesh) {
  const auto known = std::ssize(mesh.points);
  std::uint32_t count = 0;
  for (; !lines.at_line_end(); ++count) {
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
  const std::string text = with_lines_joined(as_utf8(std::move(contents), path));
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
