#include "scenarios/input/terrain/raster_weights.hpp"

#include "algorithms/support/errors.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/raster/cells_under.hpp"
#include "scenarios/support/progress.hpp"

namespace parpath {
namespace {

/// The terrain's vertices on the raster, with whole numbers at the cells' centres.
std::vector<Point> place_on(const Raster& raster, Terrain& terrain) {
  std::vector<Point> points = terrain.map_points;
  if (terrain.frame.is_known() && raster.frame.is_known()) {
    if (terrain.frame.wkt() != raster.frame.wkt())
      gis().transform(terrain.frame.wkt(), raster.frame.wkt(), points);
  } else if (terrain.frame.is_known() != raster.frame.is_known()) {
    terrain.notes.emplace_back(
        "only one of the terrain and its weights names a coordinate system; both are taken to be "
        "in it");
  }
  const double turns = raster.frame.turns_toward(raster.extent(), points.front().x);
  for (Point& point : points) point = raster.in_grid(point.x + turns, point.y);
  return points;
}

/// NaN if the face is blocked.
double mean_under(const Raster& raster, const std::array<Point, 3>& corners) {
  constexpr double closed = std::numeric_limits<double>::quiet_NaN();
  const auto is_on_raster = [&](Point at) {
    constexpr double edge = 0.5 + 1e-6;
    return at.x >= -edge && at.y >= -edge && at.x <= raster.columns - 1 + edge &&
           at.y <= raster.rows - 1 + edge;
  };
  if (!std::ranges::all_of(corners, is_on_raster)) return closed;
  bool touches_blocked = false;
  for_cells_under(raster, corners, whole_square,
                  [&](CellId cell, double, double) { touches_blocked |= !raster.has_data(cell); });
  if (touches_blocked) return closed;

  // At the middles of equal small triangles, each under half a cell long.
  const Box box = bounding_box(corners);
  const int cuts =
      static_cast<int>(std::clamp(std::ceil(2 * std::max(box.width(), box.height())), 4.0, 200.0));
  const Point along = (corners[1] - corners[0]) * (1.0 / cuts);
  const Point across = (corners[2] - corners[0]) * (1.0 / cuts);
  double sum = 0;
  const auto sample = [&](double i, double j) {
    const Point at = corners[0] + along * i + across * j;
    sum += raster.values[raster.cell(
        std::clamp<std::int64_t>(std::llround(at.y), 0, raster.rows - 1),
        std::clamp<std::int64_t>(std::llround(at.x), 0, raster.columns - 1))];
  };
  for (int i = 0; i < cuts; ++i) {
    for (int j = 0; i + j < cuts; ++j) {
      sample(i + 1.0 / 3, j + 1.0 / 3);
      if (i + j + 1 < cuts) sample(i + 2.0 / 3, j + 2.0 / 3);
    }
  }
  return sum / (cuts * cuts);
}

}  // namespace

void weigh_by_raster(const TerrainOptions& options, Terrain& terrain) {
  const std::filesystem::path& file = options.weight_file;
  Raster raster = read_raster(file, {}, {{}, options.nodata.is_complete});
  apply_cost_rules(options.weight_rules, raster);
  terrain.notes.insert(terrain.notes.end(), raster.notes.begin(), raster.notes.end());
  const std::vector<Point> points = place_on(raster, terrain);

  Surface& surface = terrain.surface;
  const std::vector<Triangle> all = std::exchange(surface.triangles, {});
  surface.weights.clear();
  Progress progress("weighting");
  for (const Triangle& face : all) {
    progress.update(static_cast<double>(&face - all.data()) / static_cast<double>(all.size()));
    const auto at_corner = [&](int i) {
      return mean_under(raster, {points[face[i]], points[face[i]], points[face[i]]});
    };
    // A face of the seam is at most a cell wide, but has corners at both ends of the map.
    const double weight =
        terrain.crosses_seam(face[0], face[2]) && terrain.crosses_seam(face[1], face[2])
            ? (at_corner(0) + at_corner(1) + at_corner(2)) / 3
            : mean_under(raster, corners_of(face, points));
    if (std::isnan(weight)) continue;
    surface.triangles.push_back(face);
    surface.weights.push_back(weight);
  }

  if (surface.triangles.empty())
    throw bad_input("--weight {}: no face of the terrain lies on its data", file.string());
  if (surface.triangles.size() < all.size()) {
    terrain.notes.push_back(
        fmt::format("{} of {} lie off {} or on its blocked cells, and are closed",
                    with_commas(all.size() - surface.triangles.size()), counted(all.size(), "face"),
                    file.filename().string()));
  }
}

}  // namespace parpath
