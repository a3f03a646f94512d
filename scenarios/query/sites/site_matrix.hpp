#pragma once

#include "algorithms/all_pairs/site_searches.hpp"
#include "scenarios/query/prepared.hpp"

namespace parpath {

/// The answer of `all-pairs --sites`: a row for each source, and a column for each target.
struct SiteMatrix {
  SiteMatrix(const SitesTask& task, const JobFolder& folder, Rank rank_count);

  /// Every cost against Boost.Graph's, and every path arc by arc.
  Verification verify(const SitesTask& task, const Reference& reference) const;

  std::vector<std::vector<double>> costs;
  std::vector<std::vector<std::vector<GlobalNode>>> paths;  ///< empty ones, unless they were traced
};

}  // namespace parpath
