#include "algorithms/partition/tiling.hpp"

#include <algorithm>
#include <cmath>

namespace parpath {
namespace {

/// Which of `count` equal slices of an extent holds an offset. Those outside go to the nearest.
Rank slice_at(double offset, double extent, Rank count) {
  if (extent <= 0) return 0;
  return static_cast<Rank>(std::clamp(std::floor(offset / extent * count), 0.0, count - 1.0));
}

/// Whether the segment passes through the inside of the box, and not just along its boundary.
bool passes_through(Point a, Point b, const Box& box) {
  const Box around = bounding_box(std::array{a, b});
  if (around.east <= box.west || around.west >= box.east || around.north <= box.south ||
      around.south >= box.north) {
    return false;
  }
  const auto side_of = [&](double x, double y) { return cross(b - a, Point{x, y} - a).z; };
  const auto [rightmost, leftmost] =
      std::minmax({side_of(box.west, box.south), side_of(box.east, box.south),
                   side_of(box.east, box.north), side_of(box.west, box.north)});
  return rightmost < 0 && leftmost > 0;
}

}  // namespace

Tiling::Tiling(std::span<const Point> vertices, RankGrid grid, TilingLimits limits) : grid_(grid) {
  cuts_.push_back({bounding_box(vertices), 1, {0, 0}, {}, {}});
  if (grid.count() == 1) return;
  std::vector<Point> sortable(vertices.begin(), vertices.end());
  cut_crowded_cells(0, sortable, limits);
}

void Tiling::cut_crowded_cells(std::size_t cut, std::span<Point> vertices, TilingLimits limits) {
  const auto cell_of = [&](Point point) { return cell_at(cuts_[cut], point.x, point.y); };
  std::ranges::sort(vertices, {}, cell_of);

  while (!vertices.empty()) {
    const Cell cell = cell_of(vertices.front());
    const auto count = std::ranges::upper_bound(vertices, cell, {}, cell_of) - vertices.begin();
    cuts_[cut].occupied.insert(cell);
    if (count > limits.tile_vertices && cuts_[cut].level < limits.levels) {
      cuts_[cut].cut_again[cell] = cuts_.size();
      cuts_.push_back(
          {box_of(cuts_[cut], cell), cuts_[cut].level + 1, processor_of(cuts_[cut], cell), {}, {}});
      cut_crowded_cells(cuts_.size() - 1, vertices.first(count), limits);
    }
    vertices = vertices.subspan(count);
  }
}

Rank Tiling::rank_at(Point point) const {
  const Cut* cut = &cuts_.front();
  while (true) {
    const Cell cell = cell_at(*cut, point.x, point.y);
    const auto deeper = cut->cut_again.find(cell);
    if (deeper == cut->cut_again.end()) return rank_of(*cut, cell);
    cut = &cuts_[deeper->second];
  }
}

void Tiling::append_ranks_along(Point a, Point b, std::vector<Rank>& ranks) const {
  append_ranks_along(cuts_.front(), a, b, ranks);
}

void Tiling::append_ranks_along(const Cut& cut, Point a, Point b, std::vector<Rank>& ranks) const {
  const Box around = bounding_box(std::array{a, b});
  const Cell first = cell_at(cut, around.west, around.south);
  const Cell last = cell_at(cut, around.east, around.north);
  for (Rank row = first.row; row <= last.row; ++row) {
    for (Rank column = first.column; column <= last.column; ++column) {
      const Cell cell{row, column};
      if (!cut.occupied.contains(cell) || !passes_through(a, b, box_of(cut, cell))) continue;
      if (const auto deeper = cut.cut_again.find(cell); deeper != cut.cut_again.end()) {
        append_ranks_along(cuts_[deeper->second], a, b, ranks);
      } else {
        ranks.push_back(rank_of(cut, cell));
      }
    }
  }
}

std::uint32_t Tiling::levels() const {
  return std::ranges::max_element(cuts_, {}, &Cut::level)->level;
}

Tiling::Cell Tiling::cell_at(const Cut& cut, double x, double y) const {
  return {slice_at(y - cut.box.south, cut.box.height(), grid_.rows),
          slice_at(x - cut.box.west, cut.box.width(), grid_.columns)};
}

Box Tiling::box_of(const Cut& cut, Cell cell) const {
  const double width = cut.box.width() / grid_.columns;
  const double height = cut.box.height() / grid_.rows;
  return {cut.box.west + width * cell.column, cut.box.south + height * cell.row,
          cut.box.west + width * (cell.column + 1), cut.box.south + height * (cell.row + 1)};
}

// The paper's mapping: forward on odd levels, backward on even ones.
Tiling::Cell Tiling::processor_of(const Cut& cut, Cell cell) const {
  const Rank direction = cut.level % 2 == 1 ? 1 : -1;
  return {(grid_.rows + cut.processor.row + direction * cell.row) % grid_.rows,
          (grid_.columns + cut.processor.column + direction * cell.column) % grid_.columns};
}

Rank Tiling::rank_of(const Cut& cut, Cell cell) const {
  const Cell processor = processor_of(cut, cell);
  return processor.row * grid_.columns + processor.column;
}

}  // namespace parpath
