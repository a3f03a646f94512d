#include "scenarios/input/terrain/mesh_doubts.hpp"

#include <algorithm>

namespace parpath {
namespace {

/// The faces' area as seen along one axis.
struct Shadow {
  Shadow(const Terrain& terrain, double Point::*axis) {
    for (const Triangle& face : terrain.surface.triangles) {
      const auto [a, b, c] = corners_of(face, terrain.map_points);
      const double seen = cross(b - a, c - a).*axis;
      area += std::abs(seen);
      signed_area += seen;
    }
  }

  /// Nearly all faces show the same side, as the ground does from above.
  bool is_of_one_side() const { return area > 0 && std::abs(signed_area) > 0.95 * area; }

  double area = 0;
  double signed_area = 0;
};

}  // namespace

void note_doubts_of_mesh(const TerrainOptions& options, Terrain& terrain) {
  const std::string name = options.file.filename();
  const Box box = bounding_box(terrain.map_points);
  const auto [low, high] = std::ranges::minmax(terrain.map_points, {}, &Point::z);
  const Shadow along_z(terrain, &Point::z);
  const Shadow along_y(terrain, &Point::y);

  const bool fits_degrees =
      box.west >= -180 && box.east <= 360 && box.south >= -90 && box.north <= 90;
  if (options.crs.empty() && fits_degrees && along_z.is_of_one_side() &&
      high.z - low.z > 10 * std::max(box.width(), box.height())) {
    terrain.notes.push_back(
        name +
        " looks like degrees across and metres up, but is measured as plain lengths "
        "(--crs EPSG:4326 or --crs none decides)");
  } else if (!terrain.frame.is_geographic() && along_y.is_of_one_side() &&
             along_y.area > 2 * along_z.area &&
             box.height() < std::min(box.width(), high.z - low.z)) {
    terrain.notes.push_back(
        name +
        " looks like a terrain with y up, but z is taken for its height; slopes and map "
        "coordinates are wrong unless it is exported with z up");
  }
}

}  // namespace parpath
