#pragma once

#include "scenarios/options/run_options.hpp"
#include "scenarios/run/prepared.hpp"
#include "scenarios/system/installation.hpp"

namespace parpath {

/// Checks the options, alone and together, and fills in the defaults.
Scenario make_scenario(const RunArguments& given, const Installation& installation);

/// The part of that which says what the input is.
InputOptions input_options(RunArguments given, const Installation& installation);

Alterations alterations_in(const RunArguments& given, Rank rank_count);

// The parts that only one command has.
void set_paths(const RunArguments& given, Scenario& scenario);
void set_all_pairs(const RunArguments& given, Scenario& scenario);

/// The arguments with every default written out, so that they mean the same to a later release.
RunArguments spelled_out(RunArguments given, const Prepared& prepared);

/// From a command and pairs of an option and its value, as written in our own code.
RunArguments arguments_in(std::string_view line);

Launch launch_in(const RunArguments& given);

}  // namespace parpath
