#pragma once

#include "algorithms/all_pairs/pair_graph.hpp"
#include "scenarios/query/places.hpp"

namespace parpath {

/// As JSON and as text. There are no totals if the run only took the time, or did not finish.
Findings describe_all_pairs(const Prepared& prepared, const AllPairsTask& task,
                            const PairGraph& graph, const std::optional<AllPairsTotals>& totals,
                            std::span<const TargetResult> targets, const Measurements& measured);

}  // namespace parpath
