#include "algorithms/graph/cost_grid.hpp"

#include <algorithm>
#include <cmath>

namespace parpath {

void CostGrid::join_sides(std::uint32_t period) {
  const int columns = static_cast<int>(width - 2 * frame);
  const int turn = static_cast<int>(period);
  for (std::uint32_t row = 0; row < lengths_in_row.size(); ++row) {
    for (const int column : {0, 1, columns - 2, columns - 1}) {
      const auto is_over_edge = [&](int right) {
        return column + right < 0 || column + right >= columns;
      };
      const auto node = [&](int down, int right) {
        return index_of(node_at(
            row + down, is_over_edge(right) ? (column + right + turn) % turn : column + right));
      };
      const auto add = [&](NodeId head, double cost) {
        if (!std::isnan(cost)) seam.push_back({node(0, 0), head, cost});
      };
      for (std::uint32_t i = 0; i < step_count_of(radius); ++i) {
        const auto [down, right] = grid_steps[i];
        const double ends = (costs[node(0, 0)] + costs[node(down, right)]) / 2;
        const double between =
            costs[node(down / 2, right / 2)] + costs[node(down - down / 2, right - right / 2)];
        if (is_over_edge(right))
          add(node(down, right),
              (i < step_count_of(1) ? ends : (ends + between / 2) / 2) * lengths_in_row[row][i]);
      }
      // A last column that repeats the first is the same place.
      if (turn < columns && column % turn == 0) {
        const NodeId twin = index_of(node_at(row, turn - column));
        add(twin, 0 * (costs[node(0, 0)] + costs[twin]));
      }
    }
  }
}

CostGridGraph::CostGridGraph(Unpacker& in)
    : step_count_(in.get<std::uint32_t>()),
      cell_costs_(in.get_array<double>()),
      strips_(in.get_array<Strip>()),
      strip_starts_(in.get_array<RankedBits::Word>()),
      lengths_(in.get_array<StepLengths>()) {
  if (step_count_ >= has_seam) seam_ = in.get_array<Arc>();
  step_count_ %= has_seam;
}

std::size_t CostGridGraph::offer_over_seam(NodeId node, double node_cost,
                                           std::span<const double> costs, std::size_t count) {
  for (const Arc& arc : std::ranges::equal_range(seam_, node, {}, &Arc::tail)) {
    if (node_cost + arc.cost < costs[arc.head]) offers_[count++] = {node_cost + arc.cost, arc.head};
  }
  return count;
}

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
  if (!seam_.empty() && (column < 2 || column + 2 >= strip.cell_count))
    count = offer_over_seam(node, node_cost, costs, count);
  return {std::span(offers_).first(count), Work::raster_arc, step_count_};
}

}  // namespace parpath
