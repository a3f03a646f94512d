#pragma once

#include <vector>

#include "algorithms/graph/cost_grid.hpp"
#include "algorithms/partition/partition.hpp"

namespace parpath {

/// A rank holds the cells that it owns, and ghosts of those within a step of them.
class GridPartition final : public Partition {
 public:
  /// `owners` has an entry for each node of the grid: `no_owner` where it is blocked.
  GridPartition(const CostGrid& grid, std::vector<Rank> owners, Rank rank_count);

 private:
  struct Span {
    std::uint32_t first;
    std::uint32_t end;
  };

  int reach() const { return grid_.radius == 2 ? 2 : 1; }
  std::vector<NodeRun> nodes_around(const std::vector<Span>& strips) const;
  std::span<const Arc> seam_of(Span strip) const;
  void pack_graph(Rank rank, Packer& out) const override;

  const CostGrid& grid_;
  std::vector<std::vector<Span>> strips_of_rank_;
};

}  // namespace parpath
