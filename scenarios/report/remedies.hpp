#pragma once

#include "scenarios/report/diagnosis.hpp"

namespace parpath {

/// Explains a traced run that has a baseline, and simulates it again with each change that could
/// help it.
Diagnosis diagnose(const Arguments& arguments, const Prepared& prepared, const Result& result,
                   const Installation& installation);

}  // namespace parpath
