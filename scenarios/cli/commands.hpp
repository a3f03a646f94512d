#pragma once

#include "algorithms/support/errors.hpp"
#include "scenarios/cli/run_arguments.hpp"

namespace parpath {

ExitStatus run_command(const RunArguments& arguments, bool json);
ExitStatus demo_command();
ExitStatus platforms_command();
ExitStatus algorithms_command();

}  // namespace parpath
