// From options to each part of a scenario. A part's file holds its options' table, and the rules
// for those that do not go together.
#pragma once

#include "scenarios/scenario/input.hpp"
#include "scenarios/scenario/machine.hpp"
#include "scenarios/scenario/method.hpp"
#include "scenarios/scenario/options/table.hpp"
#include "scenarios/scenario/outputs.hpp"
#include "scenarios/scenario/program.hpp"
#include "scenarios/scenario/query.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

InputOptions input_in(Arguments given, const Installation& installation);
QueryOptions query_in(const Arguments& given);
MachineOptions machine_in(const Arguments& given, const Installation& installation);
MethodOptions method_in(const Arguments& given);
Outputs outputs_in(const Arguments& given);
ProgramOptions program_in(const Arguments& given);

Launch launch_in(const Arguments& given);
void read_what_if(const Arguments& given, MachineOptions& machine);

/// For --style shared, whose threads all run on one node.
void fit_threads(const Arguments& given, const Installation& installation, MachineOptions& machine);

/// Of a search, with `auto` resolved.
std::string algorithm_for(const Arguments& given);

void list_input_options(OptionList& list);
void list_query_options(OptionList& list);
void list_machine_options(OptionList& list);
void list_what_if_options(OptionList& list);
void list_method_options(OptionList& list);
void list_output_options(OptionList& list);
void list_program_options(OptionList& list);

}  // namespace parpath
