#include "algorithms/graph/cost_grid.hpp"

#include <algorithm>
#include <cmath>

namespace parpath {

// NOLINTNEXTLINE(readability-function-cognitive-complexity): its lambdas count as nesting.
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

inline CostGridGraph::Spot CostGridGraph::spot_of(NodeId node) const {
  const std::uint32_t strips_begun = strip_starts_.members_below(node + 1);
  if (strips_begun == 0) return {};
  const Strip& strip = strips_[strips_begun - 1];
  const std::uint32_t column = node - strip.first_in_row[2];
  return {column < strip.cell_count ? &strip : nullptr, column};
}

// A blocked cell makes the cost NaN, which is less than nothing.
[[gnu::always_inline]] inline double CostGridGraph::cost_of_step(Spot from,
                                                                 std::uint32_t step) const {
  const auto [down, right] = grid_steps[step];
  // The ends are added first, so that the step back costs the very same.
  double mean = (cell_costs_[from.at(0, 0)] + cell_costs_[from.at(down, right)]) / 2;
  if (step >= step_count_of(1)) {
    const double between = cell_costs_[from.at(down / 2, right / 2)] +
                           cell_costs_[from.at(down - down / 2, right - right / 2)];
    mean = (mean + between / 2) / 2;
  }
  return mean * lengths_[from.strip->lengths][step];
}

Relaxation CostGridGraph::relax(NodeId node, double node_cost, std::span<const double> costs) {
  const Spot from = spot_of(node);
  if (from.strip == nullptr) return {};
  std::size_t count = 0;
#pragma GCC unroll 16
  for (std::uint32_t step = 0; step < grid_steps.size(); ++step) {
    if (step % 4 == 0 && step == step_count_) break;
    const NodeId head = from.at(grid_steps[step].down, grid_steps[step].right);
    const double cost = node_cost + cost_of_step(from, step);
    offers_[count] = {cost, head};
    count += cost < costs[head] ? 1 : 0;
  }
  if (!seam_.empty() && (from.column < 2 || from.column + 2 >= from.strip->cell_count))
    count = offer_over_seam(node, node_cost, costs, count);
  return {std::span(offers_).first(count), Work::raster_arc, step_count_};
}

// A front is spread over the whole raster, so the time goes to cache misses. They overlap if the
// cells are asked for some nodes ahead, and no branch depends on them.
template <std::uint32_t step_count>
Relaxation CostGridGraph::sweep_by(std::span<const Offer> nodes, LabelArrays labels) {
  constexpr std::size_t nodes_ahead = 6;
  constexpr int reach = step_count > step_count_of(1) ? 2 : 1;
  spots_.assign(nodes.size() + nodes_ahead, {});
  std::ranges::transform(nodes, spots_.begin(), [&](Offer from) { return spot_of(from.node); });
  lowered_.resize(std::max(lowered_.size(), step_count * nodes.size() + 1));
  double* const costs = labels.costs.data();
  Offer* next = lowered_.data();
  std::uint32_t own_cells = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (const Spot later = spots_[i + nodes_ahead]; later.strip != nullptr) {
      for (int down = -reach; down <= reach; ++down) {
        __builtin_prefetch(&cell_costs_[later.at(down, 0)]);
        __builtin_prefetch(costs + later.at(down, 0));
      }
    }
    if (spots_[i].strip == nullptr) continue;
    const Strip strip = *spots_[i].strip;
    const Spot from{&strip, spots_[i].column};
    const double tail_cost = nodes[i].cost;
    const Offer* const first = next;
#pragma GCC unroll 16
    for (std::uint32_t step = 0; step < step_count; ++step) {
      const NodeId head = from.at(grid_steps[step].down, grid_steps[step].right);
      const double cost = tail_cost + cost_of_step(from, step);
      const double known = costs[head];
      *next = {cost, head};
      next += cost < known ? 1 : 0;
      costs[head] = cost < known ? cost : known;
    }
    for (const Offer* offer = first; labels.parent_mask != 0 && offer != next; ++offer)
      labels.parents[offer->node] = nodes[i].node;
    ++own_cells;
  }
  return {{lowered_.data(), next}, Work::raster_arc, own_cells * step_count};
}

Relaxation CostGridGraph::sweep(std::span<const Offer> nodes, LabelArrays labels) {
  if (!seam_.empty()) return Graph::sweep(nodes, labels);
  if (step_count_ == step_count_of(0)) return sweep_by<step_count_of(0)>(nodes, labels);
  if (step_count_ == step_count_of(1)) return sweep_by<step_count_of(1)>(nodes, labels);
  return sweep_by<step_count_of(2)>(nodes, labels);
}

}  // namespace parpath
