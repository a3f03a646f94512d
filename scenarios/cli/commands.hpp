#pragma once

#include <string>

#include "algorithms/support/errors.hpp"
#include "scenarios/cli/run_options.hpp"
#include "scenarios/run/result.hpp"
#include "scenarios/run/scenario.hpp"
#include "scenarios/system/installation.hpp"

namespace parpath {

struct ExploreArguments {
  std::string command, schedules, exhaustive, out, jobs;
};

struct ReplayArguments {
  std::string file, until, causality_out;
  bool gdb = false;
  bool verify = false;
  bool json = false;
};

ExitStatus run_command(const RunArguments& arguments, const Installation& installation);
ExitStatus explore_command(RunArguments run, const ExploreArguments& arguments,
                           const Installation& installation);
ExitStatus replay_command(const ReplayArguments& arguments, const Installation& installation);
ExitStatus info_command(const RunArguments& arguments, const Installation& installation);
ExitStatus demo_command(const Installation& installation);
ExitStatus platforms_command(const Installation& installation);
ExitStatus algorithms_command();

void print_notes(const std::vector<std::string>& notes);

/// Prints a result and its notes, and gives the status that it calls for.
ExitStatus print_result(const Scenario& scenario, const Result& result, bool as_json);

}  // namespace parpath
