#pragma once

#include "scenarios/launch/spread.hpp"
#include "scenarios/study/study_plan.hpp"

namespace parpath {

/// What a study's results come to. Where it sweeps the input too, this is about the last input.
struct Verdict {
  /// `points` are those of results.json. Empty if none of them ran.
  static std::optional<Verdict> of(const Json& points, const std::vector<std::string>& swept);

  Json json() const;

  // Indices of points.
  std::size_t fastest = 0;
  std::optional<std::size_t> runner_up;  ///< the next best that differs in more than its size
  std::size_t largest_worthwhile = 0;

  bool is_clear = false;  ///< `fastest` is ahead of `runner_up` by more than the spread
  std::string limit;
  std::vector<std::string> sentences;
};

/// The mean over a point's queries. A run that was not repeated has no range.
std::optional<Spread> spread_of_point(const Json& runs);

}  // namespace parpath
