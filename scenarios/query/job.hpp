#pragma once

#include <functional>
#include <optional>

#include "algorithms/job/problem.hpp"
#include "algorithms/runtime/work.hpp"
#include "scenarios/support/progress.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

/// The work that made a job for one query alone, and that would be done again for other places.
struct Setup {
  SetupWork work;  ///< for the simulator to price
  double real_s;   ///< that this process took
};

/// What the ranks are given to do.
struct Job {
  Problem::Contents contents;

  /// Shows how far the ranks have come, by the work of them all. It may outlive what made the job.
  std::function<void(const WorkCounts&, Progress&)> show_progress;

  // For ranks that can stop with what they have.
  bool stops_at_ctrl_c = false;
  std::optional<double> time_limit_s{};

  std::optional<Setup> setup{};
};

}  // namespace parpath
