// Sources, targets and paths, as every command tells of them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "scenarios/query/prepared.hpp"

namespace parpath {

struct TargetResult {
  std::optional<double> cost;
  std::vector<ResolvedPlace> path;
  std::string why_no_cost;
};

Json path_json(std::span<const ResolvedPlace> path, GraphKind kind);

/// The keys `cost`, `path`, `sources` and `targets`, and the lines From, To and Cost.
void add_places(const Prepared& prepared, std::span<const TargetResult> targets,
                Findings& findings);

void add_to_map(std::span<const ResolvedPlace> path, Findings& findings);

/// The keys `reached`, `distance_sum` and `distance_max`.
void add_distances(const DistanceSummary& distances, Json& json);

std::string cost_in_words(double cost, const InputFacts& input);

}  // namespace parpath
