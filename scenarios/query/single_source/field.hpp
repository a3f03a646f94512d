#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/partition/partition.hpp"
#include "scenarios/query/single_source/rank_labels.hpp"

namespace parpath {

/// The ranks' labels, put together for every node of the whole graph.
struct Field {
  static Field gather(const Partition& partition, std::uint32_t node_count, const Query& query,
                      std::span<const RankLabels> labels);

  /// Which source a reached node's path begins at, counted from 1. This is the weighted Voronoi
  /// diagram.
  std::uint32_t nearest_source(std::uint32_t node) const {
    return sources.empty() ? 1 : sources[node];
  }

  std::vector<double> costs;
  std::vector<std::uint32_t> sources;  ///< if there are several
};

}  // namespace parpath
