#include "scenarios/input/mesh/triangulate.hpp"

#include <algorithm>

namespace parpath {
namespace {

/// Clips ears off a polygon as it looks along its mean normal.
class EarClipper {
 public:
  EarClipper(std::span<const VertexId> polygon, std::span<const Point> points)
      : points_(points), ring_(polygon.begin(), polygon.end()) {
    for (std::size_t i = 1; i + 1 < ring_.size(); ++i) {
      const auto [a, b, c] = corners_of({ring_[0], ring_[i], ring_[i + 1]}, points_);
      normal_ = normal_ + cross(b - a, c - a);
    }
  }

  void clip_into(std::vector<Triangle>& triangles) {
    for (std::size_t tip = 1, misses = 0; ring_.size() >= 3; tip %= ring_.size()) {
      const Triangle ear{ring_[(tip + ring_.size() - 1) % ring_.size()], ring_[tip],
                         ring_[(tip + 1) % ring_.size()]};
      // A polygon of no area, or one that crosses itself, may have no ear. Then any corner will do.
      if (misses >= ring_.size() || is_ear(ear)) {
        triangles.push_back(ear);
        ring_.erase(ring_.begin() + static_cast<std::ptrdiff_t>(tip));
        if (misses <= ring_.size()) misses = 0;
      } else {
        ++tip;
        ++misses;
      }
    }
  }

 private:
  double turn(Point a, Point b, Point c) const { return dot(cross(b - a, c - a), normal_); }

  bool is_ear(const Triangle& ear) const {
    const std::array<Point, 3> corner = corners_of(ear, points_);
    const auto is_in_the_way = [&](VertexId vertex) {
      const Point point = points_[vertex];
      return std::ranges::find(corner, point) == corner.end() &&
             turn(corner[0], corner[1], point) >= 0 && turn(corner[1], corner[2], point) >= 0 &&
             turn(corner[2], corner[0], point) >= 0;
    };
    return turn(corner[0], corner[1], corner[2]) > 0 && std::ranges::none_of(ring_, is_in_the_way);
  }

  std::span<const Point> points_;
  std::vector<VertexId> ring_;
  Point normal_;
};

}  // namespace

void triangulate(std::span<const VertexId> polygon, std::span<const Point> points,
                 std::vector<Triangle>& triangles) {
  if (polygon.size() == 3) {
    triangles.push_back({polygon[0], polygon[1], polygon[2]});
  } else {
    EarClipper(polygon, points).clip_into(triangles);
  }
}

}  // namespace parpath
