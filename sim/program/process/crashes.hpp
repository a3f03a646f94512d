#pragma once

#include "sim/protocol/program.hpp"

namespace parpath {

class Execution;

/// From now on a fatal signal or an uncaught exception ends `execution` as a crash of its running
/// rank, at the innermost place in the program's own code.
void report_crashes_to(Execution& execution);

/// In the running rank's own code, on its stack. `fault` is the address at which a signal came.
CodePlace innermost_place(const void* fault = nullptr);

/// For the exception that is being handled.
[[noreturn]] void crash_by_exception(Execution& execution);

}  // namespace parpath
