#include <algorithm>
#include <map>

#include "algorithms/support/errors.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/terrain/greedy_insertion.hpp"
#include "scenarios/input/terrain/sources.hpp"
#include "scenarios/input/text/line_reader.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

double metres_per_height_unit(Raster& raster) {
  constexpr double foot = 0.3048;
  constexpr double survey_foot = 1200.0 / 3937;
  const std::map<std::string, double> units{{"m", 1},
                                            {"metre", 1},
                                            {"metres", 1},
                                            {"meter", 1},
                                            {"meters", 1},
                                            {"cm", 0.01},
                                            {"mm", 0.001},
                                            {"km", 1000},
                                            {"ft", foot},
                                            {"foot", foot},
                                            {"feet", foot},
                                            {"international foot", foot},
                                            {"us survey foot", survey_foot},
                                            {"us-ft", survey_foot},
                                            {"ftus", survey_foot},
                                            {"foot_us", survey_foot}};
  const auto named = units.find(lower_case(trim(raster.value_unit)));
  if (named != units.end()) return named->second;
  if (const auto metres = raster.frame.metres_per_height_unit()) return *metres;

  const double metres = raster.frame.metres_per_unit();
  if (metres != 1 || !raster.value_unit.empty()) {
    raster.notes.push_back(fmt::format(
        "{} gives its heights {}; one unit is taken to be {:g} m, as on its map",
        raster.path.filename().string(),
        raster.value_unit.empty() ? "no unit" : "in " + quote(raster.value_unit), metres));
  }
  return metres;
}

/// Files that forget to declare their nodata would get shafts kilometres deep.
void refuse_undeclared_nodata(const Raster& raster) {
  for (CellId cell = 0; cell < raster.values.size(); ++cell) {
    const double height = raster.values[cell];
    if (height == -9999 || height <= -99999 || height == -32768 || height == -32767 ||
        std::abs(height) > 1e30) {
      throw bad_input(
          "{}: cell:{},{} is {:g}, which looks like nodata that the file does not declare; "
          "declare it (NODATA_value, or gdal_edit.py -a_nodata)",
          raster.path.string(), cell / raster.columns, cell % raster.columns, height);
    }
  }
}

/// Calls `visit` with the corners of each square that have data, in a ring from the bottom left.
template <class Visit>
void for_each_square(const Raster& raster, Visit visit) {
  std::vector<CellId> ring;
  for (std::uint32_t row = 0; row + 1 < raster.rows; ++row) {
    for (std::uint32_t column = 0; column + 1 < raster.columns; ++column) {
      const CellId top_left = raster.cell(row, column);
      ring = {top_left + raster.columns, top_left + raster.columns + 1, top_left + 1, top_left};
      std::erase_if(ring, [&](CellId cell) { return !raster.has_data(cell); });
      visit(ring);
    }
  }
}

/// Two triangles a square, cut from bottom left to top right; one where a corner is nodata.
CellMesh triangulate_every_cell(const Raster& raster) {
  CellMesh mesh;
  for (CellId cell = 0; cell < raster.values.size(); ++cell) {
    if (raster.has_data(cell)) mesh.vertices.push_back(cell);
  }
  for_each_square(raster, [&](std::span<const CellId> ring) {
    for (std::size_t i = 2; i < ring.size(); ++i)
      mesh.triangles.push_back({ring[0], ring[i - 1], ring[i]});
  });
  return mesh;
}

/// In squares of the grid.
double area_of(const CellMesh& mesh, const Raster& raster) {
  double area = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const auto [a, b, c] = raster.in_grid(triangle);
    area += std::abs(cross(b - a, c - a).z) / 2;
  }
  return area;
}

CellMesh simplify_aloud(Raster& raster, std::uint32_t vertex_count,
                        const std::vector<CellId>& kept) {
  CellMesh mesh = simplify(raster, vertex_count, kept);
  double whole = 0;
  for_each_square(raster, [&](std::span<const CellId> ring) {
    whole += std::max(0.0, (static_cast<double>(ring.size()) - 2) / 2);
  });
  if (const double lost = 1 - area_of(mesh, raster) / whole; lost > 1e-4) {
    raster.notes.push_back(fmt::format(
        "with {}, {:.2g} % of the ground in {} is lost beside its voids, so paths may detour or be "
        "cut; more --vertices lose less",
        counted(vertex_count, "vertex", "vertices"), 100 * lost, raster.path.filename().string()));
  }
  return mesh;
}

CellMesh triangulate(Raster& raster, std::optional<std::uint32_t> vertex_count,
                     const std::vector<CellId>& kept) {
  const auto cells = std::ranges::count_if(raster.values, [](double z) { return !std::isnan(z); });
  if (raster.rows < 2 || raster.columns < 2) return {};
  if (vertex_count && *vertex_count < cells) return simplify_aloud(raster, *vertex_count, kept);

  constexpr double least_bytes_a_vertex = 500;
  require_memory(least_bytes_a_vertex * static_cast<double>(cells),
                 raster.path.string() + " at full resolution (see --vertices)");
  return triangulate_every_cell(raster);
}

}  // namespace

Terrain terrain_from_elevations(const TerrainOptions& options, std::span<const Place> places) {
  Raster raster = read_raster(options.file, options.crs);
  refuse_undeclared_nodata(raster);
  const double metres = metres_per_height_unit(raster);
  for (double& height : raster.values) height *= metres;

  std::vector<CellId> place_cells;
  for (const Place& place : places) place_cells.push_back(raster.locate(place));
  CellMesh mesh = triangulate(raster, options.vertices, place_cells);
  if (mesh.triangles.empty()) {
    throw bad_input("{}: no triangle can be laid between its cells without touching nodata{}",
                    options.file.string(), options.vertices ? "; try more --vertices" : "");
  }

  Terrain terrain;
  std::vector<VertexId> vertex_at(raster.values.size());
  for (const CellId cell : mesh.vertices) {
    vertex_at[cell] = static_cast<VertexId>(terrain.map_points.size());
    terrain.map_points.push_back(raster.centre(cell));
  }
  for (Triangle& triangle : mesh.triangles) {
    for (VertexId& corner : triangle) corner = vertex_at[corner];
  }
  for (const CellId cell : place_cells) terrain.place_vertices.push_back(vertex_at[cell]);
  terrain.surface.triangles = std::move(mesh.triangles);
  terrain.file_numbers = std::move(mesh.vertices);
  terrain.frame = raster.frame;
  terrain.grid = raster;
  terrain.numbering = raster.numbering();
  terrain.nodata_cells =
      std::ranges::count_if(raster.values, [](double z) { return std::isnan(z); });
  terrain.notes = raster.notes;
  return terrain;
}

}  // namespace parpath
