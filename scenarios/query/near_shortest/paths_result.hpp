#pragma once

#include <vector>

#include "algorithms/near_shortest/diverse.hpp"
#include "algorithms/near_shortest/split_tree.hpp"
#include "scenarios/query/prepared.hpp"

namespace parpath {

/// What the ranks of `parpath paths` found, put together.
struct PathsResult {
  struct Leaf {
    std::uint32_t level;
    double slack;
    std::uint64_t paths = 0;
    double time_s = 0;  ///< the ranks' compute time, shared out by their steps
    std::vector<Rank> ranks{};
  };

  static PathsResult of(const Corridor& corridor, const PathsTask& task, const SplitTree& split,
                        std::uint32_t diverse_count, const Ran& ran);

  bool is_partial() const { return totals.unfinished_ranks > 0; }

  /// The best and then the diverse ones, or a shortest path if neither was asked for.
  std::vector<CorridorPath> paths_shown() const;

  PathTotals totals;
  std::vector<Leaf> leaves;
  std::optional<CorridorPath> shortest;
  std::vector<CorridorPath> best;
  std::vector<DiversePath> diverse;
  std::vector<std::uint64_t> crossings;
};

std::vector<ResolvedPlace> locate_path(const Input& input, const Corridor& corridor,
                                       const CorridorPath& path);

}  // namespace parpath
