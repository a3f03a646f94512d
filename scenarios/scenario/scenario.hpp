#pragma once

#include "scenarios/scenario/input.hpp"
#include "scenarios/scenario/machine.hpp"
#include "scenarios/scenario/method.hpp"
#include "scenarios/scenario/options/arguments.hpp"
#include "scenarios/scenario/outputs.hpp"
#include "scenarios/scenario/program.hpp"
#include "scenarios/scenario/query.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

/// Everything that decides a run, and what is told of it.
struct Scenario {
  Command command() const { return static_cast<Command>(query.index()); }

  InputOptions input;
  QueryOptions query;
  MachineOptions machine;
  MethodOptions method;
  Outputs outputs;
};

/// Checks the options, alone and together, and fills in the defaults.
Scenario make_scenario(const Arguments& given, const Installation& installation);

/// The same for `exec`, which runs the user's program in place of a query.
struct ProgramScenario {
  static ProgramScenario of(const Arguments& given, const Installation& installation);

  ProgramOptions program;
  MachineOptions machine;
  Outputs outputs;
};

}  // namespace parpath
