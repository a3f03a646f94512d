// A raster of costs as a graph. A step costs its length times the mean of the cells whose interior
// it crosses: two, or four for a knight's move. No arc is stored.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/graph/graph.hpp"
#include "algorithms/graph/network.hpp"
#include "algorithms/support/packing.hpp"
#include "algorithms/support/ranked_bits.hpp"

namespace parpath {

struct GridStep {
  int down;
  int right;
};

/// Radius 0 takes the first 4, radius 1 the first 8, and radius 2 all.
constexpr std::array<GridStep, 16> grid_steps{{{0, 1},
                                               {0, -1},
                                               {1, 0},
                                               {-1, 0},
                                               {1, 1},
                                               {1, -1},
                                               {-1, 1},
                                               {-1, -1},
                                               {1, 2},
                                               {1, -2},
                                               {-1, 2},
                                               {-1, -2},
                                               {2, 1},
                                               {2, -1},
                                               {-2, 1},
                                               {-2, -1}}};

constexpr std::uint32_t step_count_of(std::uint32_t radius) {
  return 4U << radius;
}

/// Of each step from a cell of one row.
using StepLengths = std::array<double, grid_steps.size()>;

/// The whole raster, inside a frame of blocked cells, so that no step needs a check of bounds. A
/// node is a cell of the framed raster, numbered row by row.
struct CostGrid {
  static constexpr std::uint32_t frame = 2;

  std::uint32_t radius = 1;
  std::uint32_t width = 0;                  ///< with the frame
  std::vector<double> costs;                ///< NaN where blocked
  std::vector<StepLengths> lengths_in_row;  ///< in degrees, they change with the latitude

  std::vector<Arc> seam;  ///< the only arcs that are stored; in the order of their tails

  /// For a raster that goes round the globe in `period` columns: fills `seam` with the steps over
  /// its east and west edges.
  void join_sides(std::uint32_t period);

  GlobalNode node_at(std::uint32_t row, std::uint32_t column) const {
    return GlobalNode{(row + frame) * width + column + frame};
  }
};

/// One rank's share of a CostGrid: strips of cells that it owns, and the cells around them.
class CostGridGraph final : public Graph {
 public:
  /// Cells side by side in a row.
  struct Strip {
    std::array<NodeId, 5> first_in_row;  ///< its first cell's column, from two rows up to two down
    std::uint32_t cell_count;
    std::uint32_t lengths;  ///< an index into the rank's own table
  };

  /// Added to the packed count of steps if arcs of a seam come last. A part's size sets its prices,
  /// so one with no seam must not grow.
  static constexpr std::uint32_t has_seam = 1 << 8;

  explicit CostGridGraph(Unpacker& in);

  NodeId node_count() const override { return static_cast<NodeId>(cell_costs_.size()); }
  Relaxation relax(NodeId node, double node_cost, std::span<const double> costs) override;
  Relaxation sweep(std::span<const Offer> nodes, LabelArrays labels) override;

 private:
  /// A cell of this rank's own, and where its neighbours are.
  struct Spot {
    NodeId at(int down, int right) const { return strip->first_in_row[2 + down] + column + right; }

    const Strip* strip = nullptr;  ///< null for another rank's cell
    std::uint32_t column = 0;
  };

  Spot spot_of(NodeId node) const;
  double cost_of_step(Spot from, std::uint32_t step) const;
  template <std::uint32_t step_count>
  Relaxation sweep_by(std::span<const Offer> nodes, LabelArrays labels);
  std::size_t offer_over_seam(NodeId node, double node_cost, std::span<const double> costs,
                              std::size_t count);

  std::uint32_t step_count_;
  std::span<const double> cell_costs_;
  std::span<const Strip> strips_;
  RankedBits strip_starts_;
  std::span<const StepLengths> lengths_;
  std::span<const Arc> seam_;
  std::vector<Spot> spots_;
  std::array<Offer, grid_steps.size() + 2> offers_{};
};

}  // namespace parpath
