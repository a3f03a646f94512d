#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "algorithms/support/text.hpp"
#include "algorithms/support/text_file.hpp"
#include "scenarios/input/mesh/readers.hpp"
#include "scenarios/input/mesh/triangulate.hpp"
#include "scenarios/input/mesh/weld.hpp"
#include "scenarios/terrain/sources.hpp"

namespace parpath {
namespace {

PolygonMesh read_mesh(const std::filesystem::path& path, FileFormat format) {
  const auto read = format == FileFormat::ply   ? read_ply
                    : format == FileFormat::obj ? read_obj
                    : format == FileFormat::off ? read_off
                                                : read_stl;
  return read(read_contents(path), path);
}

std::vector<Triangle> cut_into_triangles(PolygonMesh& mesh, const std::vector<VertexId>& stand_in) {
  for (VertexId& corner : mesh.corners) corner = stand_in[corner];
  std::vector<Triangle> triangles;
  std::span<const VertexId> rest = mesh.corners;
  for (const std::uint32_t count : mesh.corner_counts) {
    triangulate(rest.first(count), mesh.points, triangles);
    rest = rest.subspan(count);
  }
  std::erase_if(triangles, [](const Triangle& corners) {
    return corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0];
  });
  return triangles;
}

VertexId nearest_corner(const PolygonMesh& mesh, const Place& place, MapCoordinates at,
                        const std::string& file) {
  const Box box = bounding_box(mesh.points);
  if (at.x < box.west || at.x > box.east || at.y < box.south || at.y > box.north) {
    throw bad_input(
        "{} is off the map of {}, which spans x {:.10g} to {:.10g} and y {:.10g} to {:.10g}",
        place.name, file, box.west, box.east, box.south, box.north);
  }
  // Of several vertices over one spot, the highest.
  return std::ranges::min(mesh.corners, {}, [&](VertexId vertex) {
    const Point point = mesh.points[vertex];
    return std::pair(length({point.x - at.x, point.y - at.y, 0}), -point.z);
  });
}

VertexId locate(const PolygonMesh& mesh, const Place& place, const std::string& file) {
  if (const auto* at = std::get_if<MapCoordinates>(&place.where)) {
    return nearest_corner(mesh, place, *at, file);
  }
  const auto* numbered = std::get_if<Numbered>(&place.where);
  if (numbered == nullptr) {
    throw bad_input("{}: {} is a mesh and has no cells; give a vertex number or X,Y", place.name,
                    file);
  }
  const std::uint64_t last = mesh.first_number + mesh.points.size() - 1;
  if (numbered->number < mesh.first_number || numbered->number > last) {
    throw bad_input("{}: {} numbers its vertices {} to {}", place.name, file, mesh.first_number,
                    last);
  }
  return static_cast<VertexId>(numbered->number - mesh.first_number);
}

void apply_crs(Terrain& terrain, const TerrainOptions& options) {
  if (options.crs.empty() || options.crs == "none") return;
  terrain.frame = MapFrame(options.crs, "--crs");
  if (!terrain.frame.can_hold(bounding_box(terrain.map_points))) {
    throw bad_input("--crs {}: the coordinates of {} cannot be degrees", options.crs,
                    options.file.string());
  }
  const double metres =
      terrain.frame.metres_per_height_unit().value_or(terrain.frame.metres_per_unit());
  for (Point& point : terrain.map_points) point.z *= metres;
}

}  // namespace

Terrain terrain_from_mesh(const TerrainOptions& options, FileFormat format,
                          std::span<const Place> places) {
  const std::string file = options.file;
  if (options.vertices) {
    throw bad_input("--vertices simplifies elevation models, and {} is a mesh", file);
  }
  PolygonMesh mesh = read_mesh(options.file, format);
  const std::vector<VertexId> stand_in = weld(mesh);

  Terrain terrain;
  terrain.surface.triangles = cut_into_triangles(mesh, stand_in);
  if (terrain.surface.triangles.empty()) throw bad_input("{}: the mesh has no faces", file);
  for (const Place& place : places) {
    terrain.place_vertices.push_back(stand_in[locate(mesh, place, file)]);
  }

  std::uint64_t welded = 0;
  for (VertexId vertex = 0; vertex < stand_in.size(); ++vertex) {
    terrain.file_numbers.push_back(mesh.first_number + vertex);
    if (stand_in[vertex] != vertex) ++welded;
  }
  if (welded > 0) {
    terrain.notes.push_back(
        fmt::format("{} repeats {}; each is joined to its first copy and counts once",
                    options.file.filename().string(), counted(welded, "vertex", "vertices")));
  }
  terrain.map_points = std::move(mesh.points);
  apply_crs(terrain, options);
  return terrain;
}

}  // namespace parpath
