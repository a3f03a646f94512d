#include "scenarios/input/map_frame.hpp"

#include <cpl_conv.h>
#include <ogr_spatialref.h>

#include <numbers>

#include "algorithms/support/errors.hpp"
#include "scenarios/input/line_reader.hpp"

namespace parpath {
namespace {

/// Also reads the keyword lines of old ArcInfo .prj files.
bool import_definition(OGRSpatialReference& system, const std::string& definition) {
  const std::array<const char*, 3> offline{"ALLOW_NETWORK_ACCESS=NO", "ALLOW_FILE_ACCESS=NO"};
  if (system.SetFromUserInput(definition.c_str(), offline.data()) == OGRERR_NONE) return true;
  CPLStringList lines(CSLTokenizeString2(definition.c_str(), "\r\n", 0));
  return system.importFromESRI(lines.List()) == OGRERR_NONE;
}

}  // namespace

MapFrame::MapFrame(const std::string& definition, const std::string& origin) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  OGRSpatialReference system;
  if (!import_definition(system, definition) || system.IsEmpty() || system.IsGeocentric() != 0) {
    throw bad_input("{}: {} is not a map's coordinate system; try a name such as EPSG:4326", origin,
                    quote(definition));
  }

  char* text = nullptr;
  const std::array<const char*, 2> modern{"FORMAT=WKT2_2018"};
  system.exportToWkt(&text, modern.data());
  wkt_ = text;
  CPLFree(text);
  name_ = system.GetName() == nullptr ? "unnamed" : system.GetName();

  if (system.IsVertical() != 0) metres_per_height_unit_ = system.GetTargetLinearUnits("VERT_CS");
  if (system.IsGeographic() != 0) {
    ellipsoid_ = {system.GetSemiMajor(), system.GetSquaredEccentricity(), system.GetAngularUnits()};
  } else {
    metres_per_unit_ = system.GetLinearUnits();
  }
}

bool MapFrame::can_hold(const Box& box) const {
  if (!ellipsoid_) return true;
  const double right_angle = std::numbers::pi / 2 / ellipsoid_->radians_per_unit * (1 + 1e-9);
  return box.south >= -right_angle && box.north <= right_angle && box.west >= -4 * right_angle &&
         box.east <= 4 * right_angle;
}

Point MapFrame::position(Point map_point) const {
  if (!ellipsoid_) {
    return {map_point.x * metres_per_unit_, map_point.y * metres_per_unit_, map_point.z};
  }
  const auto [semi_major, eccentricity_squared, radians] = *ellipsoid_;
  const double longitude = map_point.x * radians;
  const double sine = std::sin(map_point.y * radians);
  const double normal_radius = semi_major / std::sqrt(1 - eccentricity_squared * sine * sine);
  const double from_axis = (normal_radius + map_point.z) * std::cos(map_point.y * radians);
  return {from_axis * std::cos(longitude), from_axis * std::sin(longitude),
          (normal_radius * (1 - eccentricity_squared) + map_point.z) * sine};
}

std::array<Point, 3> MapFrame::upright(const std::array<Point, 3>& map_points) const {
  const auto& [a, b, c] = map_points;
  if (!ellipsoid_) return {position(a), position(b), position(c)};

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
