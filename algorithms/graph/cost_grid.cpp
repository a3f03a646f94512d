#include "algorithms/graph/cost_grid.hpp"

namespace parpath {

CostGridGraph::CostGridGraph(Unpacker& in)
    : step_count_(in.get<std::uint32_t>()),
      cell_costs_(in.get_array<double>()),
      strips_(in.get_array<Strip>()),
      strip_starts_(in.get_array<RankedBits::Word>()),
      lengths_(in.get_array<StepLengths>()) {}

Relaxation CostGridGraph::relax(NodeId node, double node_cost, std::span<const double> costs) {
  const std::uint32_t strips_begun = strip_starts_.members_below(node + 1);
  if (strips_begun == 0) return {};
  const Strip strip = strips_[strips_begun - 1];
  const std::uint32_t column = node - strip.first_in_row[2];
  if (column >= strip.cell_count) return {};  // Another rank's cell.

  const auto cell_at = [&](int down, int right) {
    return strip.first_in_row[2 + down] + column + right;
  };
  const double own_cost = cell_costs_[node];
  const StepLengths& lengths = lengths_[strip.lengths];
  std::size_t count = 0;
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < grid_steps.size(); ++i) {
    if (i % 4 == 0 && i == step_count_) break;
    const auto [down, right] = grid_steps[i];
    const NodeId head = cell_at(down, right);
    // The ends are added first, so that the step back costs the very same.
    double mean = (own_cost + cell_costs_[head]) / 2;
    if (i >= step_count_of(1)) {
      const double between = cell_costs_[cell_at(down / 2, right / 2)] +
                             cell_costs_[cell_at(down - down / 2, right - right / 2)];
      mean = (mean + between / 2) / 2;
    }
    // A blocked cell makes the cost NaN, which is less than nothing.
    offers_[count] = {node_cost + mean * lengths[i], head};
    count += offers_[count].cost < costs[head] ? 1 : 0;
  }
  return {std::span(offers_).first(count), Work::raster_arc, step_count_};
}

}  // namespace parpath
