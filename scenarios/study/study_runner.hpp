#pragma once

#include <span>

#include "scenarios/study/run_store.hpp"

namespace parpath {

/// Makes each run in a process of its own, `jobs` at a time, and keeps what comes of it, failures
/// too. Each input is loaded once, before the processes that share it are forked.
void make_runs(std::vector<const StudyRun*> runs, const RunStore& store, int jobs,
               const Installation& installation);

}  // namespace parpath
