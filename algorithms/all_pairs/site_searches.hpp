// The costs from some sites to others. Every rank has the whole graph, and takes its turn of the
// sources.
#pragma once

#include "algorithms/all_pairs/all_pairs_task.hpp"
#include "algorithms/partition/part.hpp"
#include "algorithms/runtime/outlet.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

struct SitesTask {
  std::vector<GlobalNode> sources;
  std::vector<GlobalNode> targets;
  bool traces_paths = false;

  static auto fields(auto& self) { return std::tie(self.sources, self.targets, self.traces_paths); }
};

/// All ranks call it, and rank 0 gets the totals. For each of its sources, a rank writes the cost
/// to every target. With paths, each finite cost is followed by a 32-bit count and that many nodes.
AllPairsTotals search_from_sites(Runtime& runtime, WorkCounts& work, const SitesTask& task,
                                 const Part& whole, Outlet& outlet);

}  // namespace parpath
