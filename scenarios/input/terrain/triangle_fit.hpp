#pragma once

#include <optional>

#include "scenarios/input/raster/raster.hpp"

namespace parpath {

/// How well triangles between cells stand for the heights under them.
class TriangleFit {
 public:
  struct Misfit {
    double error;  ///< a height
    std::uint32_t cells_covered;
    CellId cell;  ///< the one to insert
  };

  explicit TriangleFit(const Raster& heights);

  /// Whether the triangle lies over any part of a nodata cell's square.
  bool touches_nodata(const Triangle& triangle) const;

  /// Empty if it covers no cell with data that is not yet a vertex.
  ///
  /// A triangle that touches nodata will be left out. Its error is the length of the gap that it
  /// would leave, as a height at the raster's mean slope, and its cell is one on the void's rim.
  std::optional<Misfit> misfit(const Triangle& triangle, const std::vector<bool>& is_vertex) const;

 private:
  bool is_on_rim(CellId cell) const;

  const Raster& heights_;
  bool has_voids_;
  double mean_step_ = 0;  ///< in height, from a cell to the next
};

}  // namespace parpath
