#include "scenarios/input/gis/place_on_map.hpp"

#include <cmath>

namespace parpath {

Point point_in(const Place& place, const MapFrame& frame, const Box& box, const std::string& file) {
  if (const auto* at = std::get_if<MapCoordinates>(&place.where)) return {at->x, at->y, 0};
  if (!frame.is_known())
    throw bad_input("{}: {} names no coordinate system; give --crs", place.name, file);
  const auto [longitude, latitude] = std::get<LonLat>(place.where);
  std::array<Point, 1> point{{{longitude, latitude, 0}}};
  static const MapFrame degrees("EPSG:4326", "PROJ");
  gis().transform(degrees.wkt(), frame.wkt(), point);
  if (std::abs(latitude) > 90 || !std::isfinite(point[0].x)) {
    throw bad_input("{} is off the map of {}; the longitude comes first", place.name, file);
  }
  return {point[0].x + frame.turns_toward(box, point[0].x), point[0].y, 0};
}

std::string hint_for(const Place& place, const MapFrame& frame, const Box& box) {
  if (!std::holds_alternative<LonLat>(place.where) || frame.is_geographic()) return "";
  std::array<Point, 1> middle{{{(box.west + box.east) / 2, (box.south + box.north) / 2, 0}}};
  gis().transform(frame.wkt(), MapFrame("EPSG:4326", "PROJ").wkt(), middle);
  return fmt::format("; its middle is at lonlat:{:.4f},{:.4f}", middle[0].x, middle[0].y);
}

Point point_within(const Place& place, const Box& box, const MapFrame& frame,
                   const std::string& file) {
  const Point at = point_in(place, frame, box, file);
  // A little slack lets in a place at the very edge that was rounded when it was written down.
  const double slack = 1e-4 * std::max(box.width(), box.height());
  if (at.x < box.west - slack || at.x > box.east + slack || at.y < box.south - slack ||
      at.y > box.north + slack) {
    throw bad_input(
        "{} is off the map of {}, which spans x {:.10g} to {:.10g} and y {:.10g} to {:.10g}{}",
        place.name, file, box.west, box.east, box.south, box.north, hint_for(place, frame, box));
  }
  return at;
}

Error not_a_place(const Place& place) {
  return bad_input("{}: a place is a number N, X,Y, lonlat:LON,LAT, cell:ROW,COL or random:SEED",
                   place.name);
}

}  // namespace parpath
