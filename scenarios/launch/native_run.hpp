#pragma once

#include <functional>
#include <vector>

#include "algorithms/job/rank_report.hpp"
#include "algorithms/job/recording.hpp"
#include "native/launcher.hpp"
#include "native/receipt.hpp"
#include "scenarios/launch/job_files.hpp"
#include "scenarios/support/installation.hpp"
#include "scenarios/support/subprocess.hpp"

namespace parpath {

using KeepRecording = std::function<void(std::vector<RankRecording>)>;

struct NativeRun {
  std::vector<RankReport> reports;
  double solve_s = 0;
};

/// Runs a job on real processors. If `keep_recording` is set, it gets the ranks' recordings however
/// the run ends: also if it fails or is interrupted.
NativeRun run_natively(JobFiles& files, const Launch& launch, const Installation& installation,
                       const KeepRecording& keep_recording);

/// It hangs if its own temporary files do not fit.
void require_room_for_mpirun(const std::filesystem::path& scratch);

/// Throws, with the cause, if real ranks have failed.
void require_success(const ProcessResult& ranks);

}  // namespace parpath
