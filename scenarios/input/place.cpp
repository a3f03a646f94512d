#include "scenarios/input/place.hpp"

#include <cmath>
#include <optional>

#include "algorithms/support/ids.hpp"
#include "algorithms/support/numbers.hpp"
#include "algorithms/support/text.hpp"

namespace parpath {
namespace {

template <class Pair, class Number>
std::optional<Pair> parse_pair(std::string_view text) {
  const auto halves = split(text, ',');
  if (halves.size() != 2) return std::nullopt;
  const auto first = parse_number<Number>(trim(halves[0]));
  const auto second = parse_number<Number>(trim(halves[1]));
  if (!first || !second || !std::isfinite(*first) || !std::isfinite(*second)) return std::nullopt;
  return Pair{*first, *second};
}

Place parse(std::string_view option, const std::string& text) {
  const std::string name = fmt::format("{} {}", option, text);
  const std::string word = lower_case(trim(text));
  const std::string_view after_colon = std::string_view(word).substr(word.find(':') + 1);
  if (word.starts_with("cell:")) {
    if (const auto cell = parse_pair<CellAddress, std::uint64_t>(after_colon))
      return {name, text, *cell};
  } else if (word.starts_with("lonlat:")) {
    if (const auto angles = parse_pair<LonLat, double>(after_colon)) return {name, text, *angles};
  } else if (word.starts_with("random:")) {
    if (const auto seed = parse_number<std::uint64_t>(after_colon))
      return {name, text, RandomPlace{*seed}};
  } else if (const auto number = parse_number<std::uint64_t>(word)) {
    return {name, text, Numbered{*number}};
  } else if (const auto coordinates = parse_pair<MapCoordinates, double>(word)) {
    return {name, text, *coordinates};
  }
  return {name, text, Label{}};
}

/// The number after a last "@", if there is one. A label may have an "@" of its own.
std::optional<double> cost_in(std::string_view text) {
  const std::size_t mark = text.rfind('@');
  return mark == std::string_view::npos ? std::nullopt
                                        : parse_number<double>(trim(text.substr(mark + 1)));
}

}  // namespace

Place Place::source(const std::string& text) {
  const auto cost = cost_in(text);
  if (!cost) return parse("--from", text);
  if (!is_cost(*cost))
    throw bad_input("--from {}: the starting cost is {}; {}", text, *cost, what_a_cost_is);
  Place place = parse("--from", text.substr(0, text.rfind('@')));
  place.starting_cost = *cost + 0.0;  // Adding 0 turns -0 into 0.
  return place;
}

Place Place::target(const std::string& text) {
  if (cost_in(text)) throw bad_input("--to {}: only a source has a starting cost", text);
  return parse("--to", text);
}

Point Place::point_in(const MapFrame& frame, const Box& box, const std::string& file) const {
  if (const auto* at = std::get_if<MapCoordinates>(&where)) return {at->x, at->y, 0};
  if (!frame.is_known())
    throw bad_input("{}: {} names no coordinate system; give --crs", name, file);
  const auto [longitude, latitude] = std::get<LonLat>(where);
  std::array<Point, 1> point{{{longitude, latitude, 0}}};
  gis().transform(MapFrame("EPSG:4326", "PROJ").wkt(), frame.wkt(), point);
  if (std::abs(latitude) > 90 || !std::isfinite(point[0].x)) {
    throw bad_input("{} is off the map of {}; the longitude comes first", name, file);
  }
  return {point[0].x + frame.turns_toward(box, point[0].x), point[0].y, 0};
}

Point Place::point_within(const Box& box, const MapFrame& frame, const std::string& file) const {
  const Point at = point_in(frame, box, file);
  // A little slack lets in a place at the very edge that was rounded when it was written down.
  const double slack = 1e-4 * std::max(box.width(), box.height());
  if (at.x < box.west - slack || at.x > box.east + slack || at.y < box.south - slack ||
      at.y > box.north + slack) {
    throw bad_input(
        "{} is off the map of {}, which spans x {:.10g} to {:.10g} and y {:.10g} to {:.10g}", name,
        file, box.west, box.east, box.south, box.north);
  }
  return at;
}

Error Place::not_a_place() const {
  return bad_input("{}: a place is a number N, X,Y, lonlat:LON,LAT, cell:ROW,COL or random:SEED",
                   name);
}

}  // namespace parpath
