#pragma once

#include <string>
#include <vector>

namespace parpath {

/// A time by the size of a message. It is straight between its points, and on past the last two.
struct Curve {
  struct Point {
    double bytes;
    double seconds;
  };

  bool empty() const { return points.empty(); }
  double at(double bytes) const;

  /// As a SizeTable's text, as far as one with no negative figure can follow it.
  std::string as_table() const;

  std::vector<Point> points;  ///< by size
};

}  // namespace parpath
