#pragma once

#include <array>
#include <string_view>

#include "scenarios/launch/result.hpp"
#include "scenarios/scenario/scenario.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {

/// The numbers that a study keeps of a run. Speedups, efficiencies and over-processing need a
/// baseline.
constexpr std::array<std::string_view, 28> measure_names{"speedup",
                                                         "efficiency",
                                                         "over_processing",
                                                         "time_s",
                                                         "processed",
                                                         "messages",
                                                         "bytes",
                                                         "compute_share",
                                                         "communication_share",
                                                         "idle_share",
                                                         "busiest_compute_s",
                                                         "beyond_compute_s",
                                                         "causality_errors",
                                                         "cost",
                                                         "reached",
                                                         "distance_sum",
                                                         "distance_max",
                                                         "path_count",
                                                         "leaf_count",
                                                         "largest_leaf",
                                                         "predicted_efficiency",
                                                         "slack_correlation",
                                                         "setup_s",
                                                         "query_s",
                                                         "query_speedup",
                                                         "query_efficiency",
                                                         "overall_speedup",
                                                         "overall_efficiency"};

/// The last two are of a point, not of a run: ratios of the sums of its queries' times.
constexpr auto run_measure_names = std::span(measure_names).first<26>();

/// Those that the run has, by name.
Json measures_of(const Result& result);

/// Adds those that need one. In weak scaling the baseline has one rank's share of the problem.
void compare_with_baseline(Json& measures, const Json& baseline, Rank rank_count, bool is_weak);

}  // namespace parpath
