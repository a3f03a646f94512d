#pragma once

#include "scenarios/study/run_store.hpp"
#include "scenarios/study/verdict.hpp"

namespace parpath {

/// Where a platform states a likely range for its message time, runs the two best choices again at
/// each end of it, and adds a sentence on whether the verdict holds there.
void try_likely_range(Verdict& verdict, const StudyPlan& plan, const RunStore& store, int jobs,
                      const Installation& installation);

}  // namespace parpath
