#include <bit>

#include "scenarios/input/terrain/terrain.hpp"
#include "tests/scenarios/input/queries.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/terrains.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

Terrain load(const std::string& name, const std::string& contents,
             const std::vector<std::string>& places = {}) {
  const TestFolder folder;
  TerrainOptions options;
  options.file = folder.write(name, contents);
  std::vector<Place> parsed(places.size());
  std::ranges::transform(places, parsed.begin(), Place::source);
  return load_terrain(options, parsed);
}

void check_mesh_refused(const std::string& name, const std::string& contents,
                        const std::string& cause) {
  check_refused([&] { load(name, contents); }, cause);
}

const std::vector<Point> square{{0, 0, 0}, {4, 0, 0}, {4, 3, 0.5}, {0, 3, 0}};
const std::string square_points = "0 0 0\n4 0 0\n4 3 0.5\n0 3 0\n";
const std::string square_off = "OFF\n4 1 0\n" + square_points + "4 0 1 2 3\n";
const std::string square_obj = "v 0 0 0\nv 4 0 0\nv 4 3 0.5\nv 0 3 0\nf 1 2 3 4\n";

std::string ply_header(const std::string& format, int vertices = 4) {
  return fmt::format(
      "ply\nformat {} 1.0\nelement vertex {}\nproperty float x\nproperty float y\n"
      "property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n",
      format, vertices);
}

std::string raw(auto value, bool big_endian = false) {
  auto bytes = std::bit_cast<std::array<char, sizeof(value)>>(value);
  if (big_endian) std::ranges::reverse(bytes);
  return {bytes.begin(), bytes.end()};
}

std::string raw_point(Point point, bool big_endian = false) {
  std::string bytes;
  for (const double axis : {point.x, point.y, point.z})
    bytes += raw(static_cast<float>(axis), big_endian);
  return bytes;
}

std::string binary_ply(bool big_endian) {
  std::string bytes = ply_header(big_endian ? "binary_big_endian" : "binary_little_endian");
  for (const Point& point : square) bytes += raw_point(point, big_endian);
  bytes += '\4';
  for (const int corner : {0, 1, 2, 3}) bytes += raw(corner, big_endian);
  return bytes;
}

std::string binary_stl() {
  std::string bytes = fmt::format("{:80}", "solid, yet binary") + raw(2);
  for (const int second : {1, 2}) {
    bytes += raw_point({}) + raw_point(square[0]) + raw_point(square[second]) +
             raw_point(square[second + 1]) + raw(short{0});
  }
  return bytes;
}

std::string text_stl() {
  std::string text = "solid square\n";
  for (const int second : {1, 2}) {
    text += "facet normal 0 0 1\nouter loop\n";
    for (const Point& p : {square[0], square[second], square[second + 1]})
      text += fmt::format("vertex {} {} {}\n", p.x, p.y, p.z);
    text += "endloop\nendfacet\n";
  }
  return text + "endsolid square\n";
}

std::string with_line_ends(const std::string& text, const std::string& end) {
  std::string changed;
  for (const char letter : text) changed += letter == '\n' ? end : std::string(1, letter);
  return changed;
}

void check_is_square(const std::string& contents) {
  CAPTURE(contents);
  const Surface surface = load("no-extension", contents).surface;
  CHECK(surface.positions == square);
  CHECK(surface.triangles == std::vector<Triangle>{{0, 1, 2}, {0, 2, 3}});
}

}  // namespace

TEST_CASE("each mesh format is known by its content, however its text was saved") {
  for (const auto& text :
       {square_off, square_obj, text_stl(), ply_header("ascii") + square_points + "4 0 1 2 3\n"}) {
    for (const auto& saved : {text, "\xef\xbb\xbf" + text, as_utf16(text),
                              text.substr(0, text.size() - 1), with_line_ends(text, "\r\n"),
                              with_line_ends(text, "\r"), with_line_ends(text, " \n\n")}) {
      check_is_square(saved);
    }
  }
  for (const auto& bytes : {binary_ply(false), binary_ply(true), binary_stl()})
    check_is_square(bytes);
  check_is_square(
      "# a\nv 0 0 0\nv 4 0 0\nv 4 3 .5 # b\nv 0 3 0\nvt 0 0\nf -4/1 -3/1/1 \\\n 3//1 4\n");
}

TEST_CASE("text keeps double precision, even where a PLY header says float") {
  const auto text = ply_header("ascii") + "4161550.123456789 0 0\n4 0 0\n4 3 0\n0 3 0\n3 0 1 2\n";
  CHECK(load("a.ply", text).map_points[0].x == 4161550.123456789);
}

TEST_CASE("a damaged mesh is refused with its place and the cause") {
  check_mesh_refused("a.off", "", "a.off: the file is empty");
  check_mesh_refused("a.off", "OFF\n4 1 0\n" + square_points, "a.off:6: the file ends early");
  check_mesh_refused("a.off", square_off + "3 0 1 2\n", "a.off:8: the file goes on");
  check_mesh_refused("a.off", "OFF\n4 1 0\n" + square_points + "3 0 1 4\n",
                     "a.off:7: a face names vertex 4");
  check_mesh_refused("a.off", "OFF\n9000000000 1 0\n", "more than the file can hold");
  check_mesh_refused("a.obj", "v 0 0 0\nv 1 nan 0\n",
                     "a.obj:2: expected a number for y, found \"nan\"");
  check_mesh_refused("a.obj", "v 0,5 0 0\n", "with a decimal point");
  check_mesh_refused("a.obj", square_obj + "f 0 1 2\n", "a.obj:6: a face names vertex 0");
  check_mesh_refused("a.obj", square_obj + "f 1 2\n", "a face has 2 corners");
  check_mesh_refused("a.obj", square_obj + "v1 2 3\n", "a.obj:6: expected a statement");
  check_mesh_refused("a.obj", "v 0 0 0\n", "has no faces");
  check_mesh_refused("a.obj", square_obj + "v 1e200 0 0\n", "vertex 5 is at");
  check_mesh_refused("a.ply", ply_header("ascii", 3) + square_points + "3 0 1 2\n",
                     "a.ply:13: a face has 0 corners");
  check_mesh_refused("a.ply", ply_header("ascii", 5) + square_points + "3 0 1 2\n",
                     "a.ply:14: expected the end of the line");
  check_mesh_refused("a.ply", binary_ply(false).substr(0, binary_ply(false).size() - 2),
                     "the file ends early");
  check_mesh_refused("a.stl", binary_stl().substr(0, 150), "the header promises 2 facets");
  check_mesh_refused("a.stl", text_stl().substr(0, text_stl().rfind("endsolid")),
                     "without \"endsolid\"");
  check_mesh_refused("a.txt", "hello", "neither a mesh");
}

TEST_CASE("a concave polygon is cut into triangles that stay inside it") {
  const Surface surface = load("a.obj", "v 4 0 0\nv 2 1 0\nv 0 0 0\nv 2 4 0\nf 1 2 3 4\n").surface;
  CHECK(vertex_costs(surface, {}, 0)[2] == near(2 * std::sqrt(5.0)));
}

TEST_CASE("faces that repeat their vertices are still joined") {
  const Terrain soup = load(
      "a.obj", "v 0 0 0\nv 4 0 0\nv 4 3 0\nv 0 0 0\nv 4 3 0\nv 0 3 0\nf 1 2 3\nf 4 5 6\n", {"4"});
  CHECK(vertex_costs(soup.surface, {1, {}}, 1)[5] == near(5));
  CHECK(soup.place_vertices[0] == 0);
  check_says(soup.notes.at(0), "repeats 2 vertices");
}

TEST_CASE("copies of a vertex that an edge already joins stay vertices of their own") {
  const Terrain terrain = load("a.obj", square_obj + "v 0 0 0\nf 1 5 2\n");
  CHECK(terrain.notes.empty());
  CHECK(vertex_costs(terrain.surface, {}, 0)[4] == 0);
}

TEST_CASE("open rims, a non-manifold edge, an unused vertex and large coordinates do no harm") {
  // Three fins on the edge from vertex 1 to 2, a face of no area, and vertex 7 in no face.
  const Terrain terrain = load("a.obj",
                               "v 500000 5000000 0\nv 500000 5000000 0.002\nv 500000.003 5000000 "
                               "0.001\nv 500000 5000000.004 0.001\n"
                               "v 499999.995 5000000 0.001\nv 500000 5000000 0.004\nv 0 0 0\nf 1 2 "
                               "3\nf 1 2 4\nf 1 2 5\nf 1 2 6\n");
  const auto costs = vertex_costs(terrain.surface, {1, {}}, 2);
  CHECK(costs[3] == near(0.007, 1e-6));
  CHECK(costs[4] == near(0.008, 1e-6));
  CHECK(costs[5] == near(std::sqrt(10e-6) + 0.002, 1e-6));
  CHECK(costs[6] == unreached);
}

TEST_CASE("a place is a vertex as its file numbers it, or the nearest to coordinates") {
  CHECK(load("a.off", square_off, {"1", "3.5,2@7"}).place_vertices == std::vector<VertexId>{1, 2});
  CHECK(load("a.obj", square_obj, {"1"}).place_vertices[0] == 0);
  check_refused([] { load("a.obj", square_obj, {"0"}); }, "numbers its vertices 1 to 4");
  check_refused([] { load("a.off", square_off, {"9,9"}); }, "--from 9,9 is off the map");
  check_refused([] { load("a.off", square_off, {"cell:0,0"}); }, "has no cells");
  for (const char* bad : {"-1", "1.5", "1,2,3", "cell:1", "cell:-1,2", "nan,1", "x"}) {
    check_refused([&] { load("a.off", square_off, {bad}); }, "a place is");
  }
  check_refused([] { Place::source("1@-2"); }, "starting cost");
  check_refused([] { Place::target("1@2"); }, "only a source");
}

}  // namespace parpath::test
