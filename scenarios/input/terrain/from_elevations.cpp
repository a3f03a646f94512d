#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/raster/globe.hpp"
#include "scenarios/input/terrain/greedy_insertion.hpp"
#include "scenarios/input/terrain/heights.hpp"
#include "scenarios/input/terrain/sources.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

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

/// Zips the vertices of the last column to those of the first, from the top down.
void join_sides(const Raster& raster, CellMesh& mesh) {
  const std::uint32_t width = raster.columns;
  std::array<std::vector<CellId>, 2> sides;
  for (const CellId cell : mesh.vertices) {
    if (cell % width == 0 || cell % width == width - 1)
      sides[cell % width == 0 ? 0 : 1].push_back(cell);
  }
  std::array<std::span<const CellId>, 2> rest{sides[0], sides[1]};
  while (!rest[0].empty() && !rest[1].empty() && rest[0].size() + rest[1].size() > 2) {
    const std::size_t side =
        rest[1].size() == 1 || (rest[0].size() > 1 && rest[0][1] < rest[1][1]) ? 0 : 1;
    const Triangle face{rest[side][0], rest[side][1], rest[1 - side][0]};
    bool is_whole = true;
    for (CellId cell = face[0]; cell < face[1]; cell += width)
      is_whole = is_whole && raster.has_data(cell);
    const auto [top, bottom] = std::minmax({face[0] / width, face[1] / width, face[2] / width});
    for (std::uint32_t row = top + 1; row < bottom; ++row)
      is_whole = is_whole && raster.has_data(raster.cell(row, 0)) &&
                 raster.has_data(raster.cell(row, width - 1));
    if (is_whole) mesh.triangles.push_back(face);
    rest[side] = rest[side].subspan(1);
  }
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
  Raster raster = read_raster(options.file, options.crs, options.nodata);
  make_heights(options.heights, raster);

  std::vector<CellId> place_cells;
  for (const Place& place : places) place_cells.push_back(raster.locate(place));
  CellMesh mesh = triangulate(raster, options.vertices, place_cells);
  if (mesh.triangles.empty()) {
    throw bad_input("{}: no triangle can be laid between its cells without touching nodata{}",
                    options.file.string(), options.vertices ? "; try more --vertices" : "");
  }

  double turn = 0;
  // On a projected map the two edges stay far apart.
  if (const auto period = columns_round_the_globe(raster);
      period && (raster.frame.is_geographic() || options.lengths == Lengths::ground)) {
    turn = *period * std::abs(raster.transform[1]);
    join_sides(raster, mesh);
    raster.notes.push_back(raster.path.filename().string() +
                           " spans the globe, so its east and west edges are joined");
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
  terrain.turn = turn;
  terrain.numbering = raster.numbering();
  terrain.nodata_cells =
      std::ranges::count_if(raster.values, [](double z) { return std::isnan(z); });
  terrain.notes = raster.notes;
  return terrain;
}

}  // namespace parpath
