#pragma once

#include <array>
#include <optional>
#include <string>

#include "algorithms/support/errors.hpp"
#include "scenarios/input/gis/gis.hpp"

namespace parpath {

/// What an input's coordinates mean, and so how to measure lengths in it.
class MapFrame {
 public:
  /// No coordinate system: x, y and z are Cartesian, in one unknown unit.
  MapFrame() = default;

  /// From WKT, or a name such as "EPSG:4326". `origin` says where that came from, for errors.
  MapFrame(const std::string& definition, const std::string& origin);

  bool is_known() const { return !system_.wkt.empty(); }
  bool is_geographic() const { return system_.ellipsoid.has_value(); }
  const std::string& wkt() const { return system_.wkt; }
  const std::string& name() const { return system_.name; }

  /// Metres in one unit of x and y; for degrees, 1.
  double metres_per_unit() const { return system_.metres_per_unit; }

  /// Metres in one unit of height, if the system has a vertical part.
  std::optional<double> metres_per_height_unit() const { return system_.metres_per_height_unit; }

  bool counts_depths() const { return system_.counts_depths; }

  /// For a file whose numbers are not heights in this system.
  const std::string& horizontal_wkt() const { return system_.horizontal_wkt; }

  /// Metres up for each unit of z: by the vertical part, or else as x and y. Negative for depths.
  double metres_up_per_unit() const {
    return system_.metres_per_height_unit.value_or(system_.metres_per_unit) *
           (counts_depths() ? -1 : 1);
  }

  bool is_projected() const { return !system_.geographic_wkt.empty(); }

  /// Turns a projection's points into degrees, and gives the frame of those. A point that is off
  /// the globe becomes NaN.
  MapFrame unproject(std::span<Point> points) const;

  /// Whether a rectangle can be a place on Earth. Always so, unless the frame is geographic.
  bool can_hold(const Box& box) const;

  /// A map point, whose height is in metres, in a Cartesian frame. Degrees become an earth-centred
  /// position over the ellipsoid, which is right at any latitude and over any extent.
  Point position(Point map_point) const;

  /// The whole turns to add to a longitude, to bring it nearest a box: some maps run from 0 to 360.
  double turns_toward(const Box& box, double x) const;

  /// Heights aside.
  double ground_distance(Point a, Point b) const;

  /// A triangle of map points with z up, for measuring its tilt.
  std::array<Point, 3> upright(const std::array<Point, 3>& map_points) const;

 private:
  CoordinateSystem system_;
};

}  // namespace parpath
