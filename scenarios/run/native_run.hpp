#pragma once

#include <functional>
#include <vector>

#include "algorithms/job/rank_report.hpp"
#include "algorithms/job/recording.hpp"
#include "scenarios/run/job.hpp"
#include "scenarios/system/installation.hpp"

namespace parpath {

using KeepRecording = std::function<void(std::vector<RankRecording>)>;

struct NativeRun {
  std::vector<RankReport> reports;
  double solve_s = 0;
};

/// Runs a job on this computer. If `keep_recording` is set, it gets the ranks' recordings however
/// the run ends: also if it fails or is interrupted.
NativeRun run_natively(const JobFiles& files, const Installation& installation,
                       const KeepRecording& keep_recording);

}  // namespace parpath
