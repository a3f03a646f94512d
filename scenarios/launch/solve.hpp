#pragma once

#include "scenarios/launch/native_run.hpp"
#include "scenarios/launch/result.hpp"
#include "scenarios/query/prepare.hpp"

namespace parpath {

/// Searches on the chosen machine, and gathers what came of it. A native run gives its recording to
/// `keep_recording`, if that is set.
Result run_prepared(const Prepared& prepared, const Installation& installation,
                    const KeepRecording& keep_recording = {});

/// The options that every simulated run on this machine has.
RunOptions run_options_of(const MachineOptions& machine);

/// How many repeats run at once.
int workers_for(const Outputs& outputs);

/// Of ranks that someone else has started.
Result result_of(const Prepared& prepared, std::span<const RankReport> reports,
                 const JobFolder& folder);

}  // namespace parpath
