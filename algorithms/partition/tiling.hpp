// The multidimensional fixed partition (MFP) of Lanthier, Nussbaum and Sack, section 3.1.
//
// The map is cut into R x C equal tiles, one for each rank. A tile with too many vertices is cut in
// the same way again, and its pieces are dealt out to all the ranks, so that a wavefront anywhere
// keeps many of them busy. A block partition is the first level alone.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <vector>

#include "algorithms/graph/geometry.hpp"
#include "algorithms/partition/rank_grid.hpp"

namespace parpath {

struct TilingLimits {
  std::uint32_t tile_vertices = 500;  ///< a tile with more is cut again
  std::uint32_t levels = 4;           ///< but no deeper than this
};

constexpr TilingLimits block_tiling{.levels = 1};

class Tiling {
 public:
  Tiling(std::span<const Point> vertices, RankGrid grid, TilingLimits limits);

  Rank rank_count() const { return grid_.count(); }
  Rank rank_at(Point point) const;

  /// Appends the rank of each tile that a segment passes through, as seen from above. Tiles
  /// with no vertex are left out.
  void append_ranks_along(Point a, Point b, std::vector<Rank>& ranks) const;

  std::uint64_t tile_count() const { return cuts_.size() * (grid_.count() - 1) + 1; }
  std::uint32_t levels() const;

 private:
  struct Cell {
    Rank row;
    Rank column;

    friend auto operator<=>(const Cell&, const Cell&) = default;
  };

  /// A tile that was cut into R x C cells.
  struct Cut {
    Box box;
    std::uint32_t level;                    ///< of its cells; the whole map's are level 1
    Cell processor;                         ///< that the tile was mapped to before the cut
    std::set<Cell> occupied;                ///< by a vertex
    std::map<Cell, std::size_t> cut_again;  ///< indices into `cuts_`
  };

  void cut_crowded_cells(std::size_t cut, std::span<Point> vertices, TilingLimits limits);
  void append_ranks_along(const Cut& cut, Point a, Point b, std::vector<Rank>& ranks) const;
  Cell cell_at(const Cut& cut, double x, double y) const;
  Box box_of(const Cut& cut, Cell cell) const;
  Cell processor_of(const Cut& cut, Cell cell) const;
  Rank rank_of(const Cut& cut, Cell cell) const;

  RankGrid grid_;
  std::vector<Cut> cuts_;
};

}  // namespace parpath
