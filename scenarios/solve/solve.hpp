#pragma once

#include "scenarios/run/native_run.hpp"
#include "scenarios/run/prepared.hpp"
#include "scenarios/run/result.hpp"

namespace parpath {

std::unique_ptr<Prepared> prepare(Loaded loaded);

/// Searches on the chosen machine, and gathers what came of it. A native run gives its recording to
/// `keep_recording`, if that is set.
Result run_prepared(const Prepared& prepared, const Installation& installation,
                    const KeepRecording& keep_recording = {});

/// The options that every simulated run of a scenario has.
RunOptions run_options_of(const Scenario& scenario);

/// Of ranks that someone else has started.
Result result_of(const Prepared& prepared, std::span<const RankReport> reports,
                 const JobFolder& folder);

}  // namespace parpath
