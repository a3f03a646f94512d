#include "scenarios/input/terrain/terrain.hpp"

#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "scenarios/input/gis/projection_scale.hpp"
#include "scenarios/input/terrain/raster_weights.hpp"
#include "scenarios/input/terrain/sources.hpp"

namespace parpath {
namespace {

/// So that no square of a length, nor any product of two, can overflow.
constexpr double largest_coordinate = 1e30;

void measure_surface(Terrain& terrain, const TerrainOptions& options) {
  std::vector<Point> unprojected;
  if (needs_unprojecting(options.lengths, terrain.frame, bounding_box(terrain.map_points),
                         options.file, terrain.notes))
    unprojected = terrain.map_points;
  const MapFrame frame = unprojected.empty() ? terrain.frame : terrain.frame.unproject(unprojected);
  const std::vector<Point>& points = unprojected.empty() ? terrain.map_points : unprojected;

  Surface& surface = terrain.surface;
  surface.positions.reserve(terrain.map_points.size());
  for (VertexId vertex = 0; vertex < terrain.map_points.size(); ++vertex) {
    const Point point = points[vertex];
    if (!(length(point) < largest_coordinate)) {
      throw bad_input("{}: vertex {} is at ({:g}, {:g}, {:g}), too far to measure; is it nodata?",
                      options.file.string(), terrain.file_numbers[vertex], point.x, point.y,
                      point.z);
    }
    const bool hiking = options.weighting == Weighting::hiking;
    surface.positions.push_back(frame.position({point.x, point.y, hiking ? 0 : point.z}));
    if (hiking) surface.heights.push_back(point.z);
  }

  surface.weights.assign(surface.triangles.size(), 1);
  if (options.weighting == Weighting::slope) {
    std::ranges::transform(surface.triangles, surface.weights.begin(), [&](const Triangle& face) {
      return slope_weight(frame.upright(corners_of(face, points)));
    });
  }
}

}  // namespace

Terrain load_terrain(const TerrainOptions& options, std::span<const Place> places) {
  const FileFormat format =
      is_generated(options.file) ? FileFormat::generated : recognise_format(options.file);
  const bool is_raster = format == FileFormat::ascii_grid || format == FileFormat::other;
  Terrain terrain = is_raster ? terrain_from_elevations(options, places)
                              : terrain_from_mesh(options, format, places);
  measure_surface(terrain, options);
  if (options.weighting == Weighting::raster) weigh_by_raster(options, terrain);
  if (options.weighting == Weighting::hiking && !terrain.frame.is_known()) {
    terrain.notes.emplace_back("the terrain names no unit; hiking times take it to be the metre");
  }
  return terrain;
}

}  // namespace parpath
