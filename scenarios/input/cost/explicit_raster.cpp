#include "scenarios/input/cost/explicit_raster.hpp"

#include <numeric>

#include "scenarios/input/raster/globe.hpp"

namespace parpath {
namespace {

class StepLister {
 public:
  StepLister(const Raster& costs, std::span<const StepLengths> ground_lengths)
      : costs_(costs),
        ground_lengths_(ground_lengths),
        period_(columns_round_the_globe(costs)),
        node_at_(costs.values.size()) {
    for (CellId cell = 0; cell < node_at_.size(); ++cell) {
      if (costs.has_data(cell)) node_at_[cell] = node_count_++;
    }
  }

  ExplicitGraph list(std::uint32_t radius) const {
    const int longest_squared = std::array{1, 2, 5}[radius];
    return {node_count_ + 1, [&](ExplicitGraph::Builder& arcs) {
              for (std::uint32_t row = 0; row < costs_.rows; ++row) {
                for (int offset = 0; offset < 25; ++offset) {
                  const int down = offset / 5 - 2;
                  const int right = offset % 5 - 2;
                  if (std::gcd(down, right) == 1 && down * down + right * right <= longest_squared)
                    add_steps(row, down, right, arcs);
                }
                for (std::uint32_t column = period_.value_or(costs_.columns);
                     column < costs_.columns; ++column)
                  join_twins(costs_.cell(row, column), costs_.cell(row, column - *period_), arcs);
              }
            }};
  }

 private:
  std::optional<CellId> cell_at(std::int64_t row, std::int64_t column) const {
    if (column < 0 || column >= costs_.columns)
      column = period_ ? (column + *period_) % *period_ : -1;
    if (row < 0 || row >= costs_.rows || column < 0) return std::nullopt;
    return costs_.cell(row, column);
  }

  // The mean is of the cells that the line between two centres passes through, found by walking it.
  void add_steps(std::int64_t row, int down, int right, ExplicitGraph::Builder& arcs) const {
    std::array<std::pair<std::int64_t, std::int64_t>, 4> walk;
    for (int i = 0; i < 4; ++i)
      walk[i] = {std::lround((i + 0.5) / 4 * down), std::lround((i + 0.5) / 4 * right)};
    const bool is_alike_along_row = !costs_.frame.is_geographic() || !ground_lengths_.empty();
    const double first_length = length_of(costs_.cell(row, 0), down, right);
    for (std::int64_t column = 0; column < costs_.columns; ++column) {
      const auto head = cell_at(row + down, column + right);
      if (!head) continue;
      double sum = 0;
      for (const auto& [lower, further] : walk)
        sum += costs_.values[*cell_at(row + lower, column + further)];
      if (std::isnan(sum)) continue;
      const CellId cell = costs_.cell(row, column);
      arcs.add(node_at_[cell], node_at_[*head],
               sum / 4 *
                   (is_alike_along_row || arcs.is_counting() ? first_length
                                                             : length_of(cell, down, right)));
    }
  }

  void join_twins(CellId a, CellId b, ExplicitGraph::Builder& arcs) const {
    if (!costs_.has_data(a) || !costs_.has_data(b)) return;
    arcs.add(node_at_[a], node_at_[b], 0);
    arcs.add(node_at_[b], node_at_[a], 0);
  }

  double length_of(CellId cell, int down, int right) const {
    if (!ground_lengths_.empty()) {
      const auto* step = std::ranges::find_if(
          grid_steps, [&](GridStep one) { return one.down == down && one.right == right; });
      return ground_lengths_[cell / costs_.columns][step - grid_steps.begin()];
    }
    // From the offsets, as large map coordinates leave few digits for a difference.
    const auto& t = costs_.transform;
    const Point offset{right * t[1] + down * t[2], right * t[4] + down * t[5], 0};
    if (!costs_.frame.is_geographic()) return std::hypot(offset.x, offset.y);
    return costs_.frame.ground_distance(costs_.centre(cell), costs_.centre(cell) + offset);
  }

  const Raster& costs_;
  std::span<const StepLengths> ground_lengths_;
  std::optional<std::uint32_t> period_;
  std::vector<ExplicitGraph::Node> node_at_;
  ExplicitGraph::Node node_count_ = 0;
};

}  // namespace

ExplicitGraph explicit_raster(const Raster& costs, std::uint32_t radius,
                              std::span<const StepLengths> ground_lengths) {
  return StepLister(costs, ground_lengths).list(radius);
}

}  // namespace parpath
