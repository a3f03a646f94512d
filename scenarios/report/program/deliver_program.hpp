// Gives the result of the user's program to the user.
#pragma once

#include "scenarios/launch/program/program_runner.hpp"

namespace parpath {

/// As for a query: refuses outputs that cannot be written, or that would replace an input.
void check_outputs(const Arguments& arguments, const ProgramScenario& scenario,
                   std::vector<std::filesystem::path> taken = {});

/// Writes --trace and --report, and prints the notes and the summary or the JSON.
void deliver(const ProgramScenario& scenario, const ProgramResult& result,
             const Installation& installation);

}  // namespace parpath
