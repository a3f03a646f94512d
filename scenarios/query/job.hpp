#pragma once

#include <functional>
#include <optional>

#include "algorithms/job/problem.hpp"
#include "algorithms/runtime/work.hpp"
#include "scenarios/support/progress.hpp"

namespace parpath {

/// What the ranks are given to do.
struct Job {
  Problem::Contents contents;

  /// Shows how far the ranks have come, by the work of them all.
  std::function<void(const WorkCounts&, Progress&)> show_progress;

  // For ranks that can stop with what they have.
  bool stops_at_ctrl_c = false;
  std::optional<double> time_limit_s{};
};

}  // namespace parpath
