#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/partition/partition.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// The ranks' labels, put together for every node of the whole graph.
struct Field {
  static Field gather(const Partition& partition, std::uint32_t node_count, const Query& query,
                      std::span<const SearchFindings> reports);

  std::vector<double> costs;

  /// Which source each node's path begins at, counted from 1; 0 if it was not reached. This is the
  /// weighted Voronoi diagram.
  std::vector<std::uint32_t> nearest_source;
};

}  // namespace parpath
