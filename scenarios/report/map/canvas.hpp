#pragma once

#include <functional>
#include <vector>

#include "scenarios/input/input.hpp"

namespace parpath {

/// A value for each pixel, row by row from the top. NaN is none.
using Pixels = std::vector<double>;

/// The pixels of a picture of an input's map, and what lies under each. They are square on the
/// ground.
class Canvas {
 public:
  enum class Between { blend, nearest };

  explicit Canvas(const Input& input);

  const Box& box() const { return box_; }
  int columns() const { return static_cast<int>(pixels_.columns); }
  int rows() const { return static_cast<int>(pixels_.rows); }

  /// On the ground, across the middle of the map: in metres, if its units are known.
  double ground_width() const { return ground_width_; }

  Pixels blank() const;
  Pixels paint(Between between, const std::function<double(SiteId)>& value_of) const;

  /// Lowers the pixels from one point of the map to another to `value`.
  void draw_line(Pixels& layer, Point from, Point to, double value) const;

 private:
  struct Sample {
    static constexpr SiteId none = ~SiteId{0};

    SiteId nearest = none;
    std::array<SiteId, 3> corners{};
    std::array<float, 3> weights{};
  };

  /// With whole numbers at the pixels' centres.
  Point in_pixels(Point on_map) const;
  void along_line(Point from, Point to, const std::function<void(std::size_t, float)>& visit) const;
  void sample_faces(const Input& input);
  void sample_cells(const Input& input);
  void sample_links(const Input& input);

  Box box_;
  double ground_width_;
  Grid pixels_;
  int pen_ = 1;  ///< the width of a line
  std::vector<Sample> samples_;
};

}  // namespace parpath
