#pragma once

#include "scenarios/report/diagnosis.hpp"

namespace parpath {

/// What run.js draws. All is cut down to a size that does not grow with the run.
Json run_report(const Prepared& prepared, const Result& result,
                const std::optional<Diagnosis>& diagnosis);

}  // namespace parpath
