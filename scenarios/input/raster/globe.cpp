#include "scenarios/input/raster/globe.hpp"

#include "scenarios/input/gis/projection_scale.hpp"

namespace parpath {

std::optional<std::uint32_t> columns_round_the_globe(const Raster& raster) {
  constexpr double shortest_equator_m = 1e6;  // Of any body that is mapped.
  const MapFrame& frame = raster.frame;
  const auto& t = raster.transform;
  const bool may = frame.is_geographic() ||
                   (frame.is_projected() &&
                    std::abs(t[1]) * raster.columns * frame.metres_per_unit() > shortest_equator_m);
  // With fewer columns, a step east and a step west could end on one cell.
  if (!may || raster.columns < 6 || t[2] != 0 || t[4] != 0) return std::nullopt;

  for (const std::uint32_t period : {raster.columns, raster.columns - 1}) {
    // On two rows: the first cell, the second, and where the first comes again.
    std::vector<Point> points;
    for (const double share : {0.3, 0.6}) {
      for (const double column : {0.5, 1.5, period + 0.5})
        points.push_back({t[0] + column * t[1], t[3] + share * raster.rows * t[5], 0});
    }
    if (frame.is_projected()) points = on_the_ground(frame, std::move(points));
    for (Point& point : points) point = frame.is_geographic() ? frame.position(point) : point;
    const auto closes = [&](std::size_t i) {
      return length(points[i + 2] - points[i]) < 0.1 * length(points[i + 1] - points[i]);
    };
    if (closes(0) && closes(3)) return period;
  }
  return std::nullopt;
}

}  // namespace parpath
