#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/generate/generators.hpp"
#include "scenarios/input/mesh/readers.hpp"
#include "scenarios/input/mesh/triangulate.hpp"
#include "scenarios/input/mesh/weld.hpp"
#include "scenarios/input/terrain/mesh_doubts.hpp"
#include "scenarios/input/terrain/sources.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

PolygonMesh read_mesh(const std::filesystem::path& path, FileFormat format) {
  if (format == FileFormat::generated) return generate_terrain(path);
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

VertexId locate(const PolygonMesh& mesh, const MapFrame& frame, const Place& place,
                const std::string& file) {
  if (std::holds_alternative<Label>(place.where)) throw not_a_place(place);
  if (place.is_on_map()) {
    const Point at = point_within(place, bounding_box(mesh.points), frame, file);
    // Of several vertices over one spot, the highest.
    return std::ranges::min(mesh.corners, {}, [&](VertexId vertex) {
      return std::pair(frame.ground_distance(at, mesh.points[vertex]), -mesh.points[vertex].z);
    });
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

/// Also turns the heights into metres.
MapFrame apply_crs(const TerrainOptions& options, std::vector<Point>& points) {
  if (options.crs.empty() || options.crs == "none") return {};
  MapFrame frame(options.crs, "--crs");
  if (!frame.can_hold(bounding_box(points))) {
    throw bad_input("--crs {}: the coordinates of {} cannot be degrees", options.crs,
                    options.file.string());
  }
  const double metres = frame.metres_up_per_unit();
  for (Point& point : points) point.z *= metres;
  return frame;
}

}  // namespace

Terrain terrain_from_mesh(const TerrainOptions& options, FileFormat format,
                          std::span<const Place> places) {
  const std::string file = options.file;
  if (options.vertices) {
    throw bad_input("--vertices simplifies elevation models, and {} is a mesh", file);
  }
  if (options.heights || !options.nodata.marks.empty())
    throw bad_input("--{} is for elevation models, and {} is a mesh",
                    options.heights ? "heights" : "nodata", file);
  PolygonMesh mesh = read_mesh(options.file, format);
  const std::vector<VertexId> stand_in = weld(mesh);

  Terrain terrain;
  terrain.surface.triangles = cut_into_triangles(mesh, stand_in);
  if (terrain.surface.triangles.empty()) throw bad_input("{}: the mesh has no faces", file);
  terrain.frame = apply_crs(options, mesh.points);
  terrain.numbering = fmt::format("vertices are numbered {} to {}", mesh.first_number,
                                  mesh.first_number + mesh.points.size() - 1);
  for (const Place& place : places) {
    terrain.place_vertices.push_back(stand_in[locate(mesh, terrain.frame, place, file)]);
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
  if (format != FileFormat::generated) note_doubts_of_mesh(options, terrain);
  return terrain;
}

}  // namespace parpath
