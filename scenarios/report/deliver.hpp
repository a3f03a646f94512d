// Gives a result to the user, on the terminal and in the files about the run.
#pragma once

#include "scenarios/report/diagnosis.hpp"

namespace parpath {

/// Refuses, before the run, outputs that cannot be written or that would replace an input. `taken`
/// are inputs that the scenario does not know of.
void check_outputs(const Arguments& arguments, const Scenario& scenario,
                   std::vector<std::filesystem::path> taken = {});

/// The same, where `taken` are all the inputs.
void check_outputs(const Arguments& arguments, const Outputs& outputs,
                   std::vector<std::filesystem::path> taken);

/// --causality-out, --trace and --report.
void write_run_files(const Prepared& prepared, const Result& result,
                     const std::optional<Diagnosis>& diagnosis, const Installation& installation);

/// Prints a result and its notes, and gives the status that it calls for.
ExitStatus print_result(const Prepared& prepared, const Result& result,
                        const std::optional<Diagnosis>& diagnosis = {});

}  // namespace parpath
