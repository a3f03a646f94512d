#pragma once

#include "scenarios/query/near_shortest/paths_result.hpp"

namespace parpath {

/// What was known before the ranks began.
struct PathsPlan {
  const PathsQuery& query;
  const DetectorChoice& detector;
  const Corridor& corridor;
  const PathsTask& task;
  std::optional<double> estimate;
};

/// As JSON and as text.
Findings describe_paths(const Prepared& prepared, const PathsPlan& plan, const PathsResult& result,
                        const Measurements& measured);

}  // namespace parpath
