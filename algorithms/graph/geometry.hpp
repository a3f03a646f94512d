#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>

namespace parpath {

struct Point {
  double x = 0;
  double y = 0;
  double z = 0;

  friend auto operator<=>(const Point&, const Point&) = default;
};

inline Point operator+(Point a, Point b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
inline Point operator-(Point a, Point b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
inline Point operator*(Point a, double factor) {
  return {a.x * factor, a.y * factor, a.z * factor};
}
inline double dot(Point a, Point b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline Point cross(Point a, Point b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(Point a) {
  return std::sqrt(dot(a, a));
}

/// A rectangle on the map.
struct Box {
  double west = std::numeric_limits<double>::infinity();
  double south = std::numeric_limits<double>::infinity();
  double east = -std::numeric_limits<double>::infinity();
  double north = -std::numeric_limits<double>::infinity();

  double width() const { return east - west; }
  double height() const { return north - south; }
};

inline Box bounding_box(std::span<const Point> points) {
  Box box;
  for (const Point& point : points) {
    box = {std::min(box.west, point.x), std::min(box.south, point.y), std::max(box.east, point.x),
           std::max(box.north, point.y)};
  }
  return box;
}

using VertexId = std::uint32_t;
using Triangle = std::array<VertexId, 3>;

inline std::array<Point, 3> corners_of(const Triangle& triangle, std::span<const Point> points) {
  return {points[triangle[0]], points[triangle[1]], points[triangle[2]]};
}

}  // namespace parpath
