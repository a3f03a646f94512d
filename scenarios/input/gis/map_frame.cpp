#include "scenarios/input/gis/map_frame.hpp"

#include <numbers>

#include "algorithms/support/errors.hpp"
#include "scenarios/input/text/line_reader.hpp"

namespace parpath {

MapFrame::MapFrame(const std::string& definition, const std::string& origin) {
  const auto system = gis().describe(definition);
  if (!system) {
    throw bad_input("{}: {} is not a map's coordinate system; try a name such as EPSG:4326", origin,
                    quote(definition));
  }
  system_ = *system;
}

MapFrame MapFrame::unproject(std::span<Point> points) const {
  gis().transform(system_.horizontal_wkt, system_.geographic_wkt, points);
  return {system_.geographic_wkt, "PROJ"};
}

double MapFrame::ground_distance(Point a, Point b) const {
  return length(position({a.x, a.y, 0}) - position({b.x, b.y, 0}));
}

double MapFrame::turns_toward(const Box& box, double x) const {
  if (!system_.ellipsoid || (x >= box.west && x <= box.east) || !std::isfinite(x)) return 0;
  const double turn = std::round(2 * std::numbers::pi / system_.ellipsoid->radians_per_unit);
  return turn * std::round(((box.west + box.east) / 2 - x) / turn);
}

bool MapFrame::can_hold(const Box& box) const {
  if (!system_.ellipsoid) return true;
  const double right_angle =
      std::numbers::pi / 2 / system_.ellipsoid->radians_per_unit * (1 + 1e-9);
  return box.south >= -right_angle && box.north <= right_angle && box.west >= -4 * right_angle &&
         box.east <= 4 * right_angle;
}

Point MapFrame::position(Point map_point) const {
  if (!system_.ellipsoid) {
    return {map_point.x * system_.metres_per_unit, map_point.y * system_.metres_per_unit,
            map_point.z};
  }
  const auto [semi_major, eccentricity_squared, radians] = *system_.ellipsoid;
  const double longitude = map_point.x * radians;
  const double sine = std::sin(map_point.y * radians);
  const double normal_radius = semi_major / std::sqrt(1 - eccentricity_squared * sine * sine);
  const double from_axis = (normal_radius + map_point.z) * std::cos(map_point.y * radians);
  return {from_axis * std::cos(longitude), from_axis * std::sin(longitude),
          (normal_radius * (1 - eccentricity_squared) + map_point.z) * sine};
}

std::array<Point, 3> MapFrame::upright(const std::array<Point, 3>& map_points) const {
  const auto& [a, b, c] = map_points;
  if (!system_.ellipsoid) return {position(a), position(b), position(c)};

  // The triangle's footprint on the ellipsoid is laid flat, and the heights stand on it.
  const Point origin = position({a.x, a.y, 0});
  const Point to_b = position({b.x, b.y, 0}) - origin;
  const Point to_c = position({c.x, c.y, 0}) - origin;
  const double base = length(to_b);
  const Point flat_c = base > 0
                           ? Point{dot(to_b, to_c) / base, length(cross(to_b, to_c)) / base, c.z}
                           : Point{length(to_c), 0, c.z};
  return {Point{0, 0, a.z}, Point{base, 0, b.z}, flat_c};
}

}  // namespace parpath
