#pragma once

#include "algorithms/all_pairs/all_pairs_task.hpp"
#include "scenarios/query/files/path_file.hpp"
#include "scenarios/query/verification.hpp"

namespace parpath {

/// Checks against Boost.Graph: every distance between sites, the totals, and each path arc by arc.
Verification verify_all_pairs(const Reference& reference, const AllPairsTotals& totals,
                              std::span<const FoundPath> paths,
                              const std::function<std::span<const double>(SiteId)>& distances_from);

}  // namespace parpath
