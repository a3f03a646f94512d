#pragma once

#include <vector>

#include "algorithms/graph/cost_grid.hpp"
#include "algorithms/partition/partition.hpp"

namespace parpath {

/// A rank holds the cells that it owns, and ghosts of those within a step of them.
class GridPartition final : public Partition {
 public:
  /// Blocked cells have no owner, and so no strip runs through the frame into the next row.
  GridPartition(const CostGrid& grid, std::vector<OwnedRun> strips, Rank rank_count);

 private:
  struct Span {
    std::uint32_t first;
    std::uint32_t end;
  };

  int reach() const { return grid_.radius == 2 ? 2 : 1; }
  std::vector<NodeRun> nodes_around(std::span<const OwnedRun> strips) const;
  std::span<const Arc> seam_of(Span strip) const;
  void pack_graph(Rank rank, Packer& out) const override;

  const CostGrid& grid_;
};

}  // namespace parpath
