#include "scenarios/input/gis/projection_scale.hpp"

#include <cmath>

namespace parpath {
namespace {

/// The least and the greatest ratio of a length on the map to that on the ground.
std::pair<double, double> range_of_scale(const MapFrame& frame, const Box& box) {
  constexpr int side = 5;
  constexpr double step = 10;
  const std::array<Point, 4> headings{{{1, 0, 0}, {0, 1, 0}, {0.6, 0.8, 0}, {0.8, -0.6, 0}}};
  std::vector<Point> ends;
  for (int i = 0; i < side * side; ++i) {
    const int row = i / side;
    const Point at{std::lerp(box.west, box.east, i % side / (side - 1.0)),
                   std::lerp(box.south, box.north, row / (side - 1.0)), 0};
    for (const Point heading : headings) ends.insert(ends.end(), {at, at + heading * step});
  }
  ends = on_the_ground(frame, std::move(ends));
  std::pair range{std::numeric_limits<double>::infinity(), 0.0};
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    const double scale = step * frame.metres_per_unit() / length(ends[i + 1] - ends[i]);
    if (std::isfinite(scale)) range = {std::min(range.first, scale), std::max(range.second, scale)};
  }
  return range;
}

}  // namespace

bool needs_unprojecting(Lengths wanted, const MapFrame& frame, const Box& box,
                        const std::filesystem::path& file, std::vector<std::string>& notes) {
  if (wanted == Lengths::ground && !frame.is_projected() && !frame.is_geographic())
    throw bad_input("--lengths ground: {} is not a place on Earth; give --crs", file.string());
  if (!frame.is_projected()) return false;
  if (wanted == Lengths::ground) return true;

  if (const auto [least, most] = range_of_scale(frame, box); least < 0.99 || most > 1.01) {
    const std::string low = fmt::format("{:.3g}", least);
    const std::string high = fmt::format("{:.3g}", most);
    notes.push_back(fmt::format(
        "the scale of {} is off: in {}, lengths on the map are {} times those on the ground "
        "(--lengths ground corrects them)",
        frame.name(), file.filename().string(), low == high ? low : low + " to " + high));
  }
  return false;
}

std::vector<Point> on_the_ground(const MapFrame& frame, std::vector<Point> points) {
  const MapFrame degrees = frame.unproject(points);
  for (Point& point : points) point = degrees.position({point.x, point.y, 0});
  return points;
}

}  // namespace parpath
