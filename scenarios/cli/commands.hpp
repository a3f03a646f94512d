#pragma once

#include <string>

#include "algorithms/support/errors.hpp"
#include "scenarios/options/run_options.hpp"
#include "scenarios/report/diagnosis.hpp"
#include "scenarios/system/installation.hpp"

namespace parpath {

struct ExploreArguments {
  std::string command, schedules, exhaustive, out, jobs;
};

struct ReplayArguments {
  std::string file, until, causality_out, report, trace;
  bool gdb = false;
  bool verify = false;
  bool json = false;
};

struct StudyArguments {
  std::string file, out, jobs, shard;
  std::vector<std::string> settings;
  bool json = false;
};

struct CalibrateArguments {
  std::string out;
  bool quick = false;
  bool plain = false;
};

struct ValidateArguments {
  std::string rounds, only;
};

bool explore_takes(const RunOption& option);
bool prepare_takes(const RunOption& option);

ExitStatus calibrate_command(const RunArguments& run, const CalibrateArguments& arguments,
                             const Installation& installation);
ExitStatus validate_command(const RunArguments& run, const ValidateArguments& arguments,
                            const Installation& installation);
ExitStatus prepare_command(RunArguments run, const std::string& out,
                           const Installation& installation);
ExitStatus collect_command(const std::string& given, bool as_json,
                           const Installation& installation);
ExitStatus study_command(const StudyArguments& arguments, const Installation& installation);
ExitStatus run_command(const RunArguments& arguments, const Installation& installation);
ExitStatus explore_command(RunArguments run, const ExploreArguments& arguments,
                           const Installation& installation);
ExitStatus replay_command(const ReplayArguments& arguments, const Installation& installation);
ExitStatus info_command(const RunArguments& arguments, const Installation& installation);
ExitStatus demo_command(const Installation& installation);
ExitStatus platforms_command(const Installation& installation);
ExitStatus algorithms_command();

/// Refuses, before the run, outputs that cannot be written or would replace an input.
void check_outputs(const RunArguments& arguments, const Scenario& scenario);

void print_notes(const std::vector<std::string>& notes);

/// Prints a result and its notes, and gives the status that it calls for.
ExitStatus print_result(const Scenario& scenario, const Result& result, bool as_json,
                        const std::optional<Diagnosis>& diagnosis = {});

/// Each may be empty. The first refuses what cannot be written, before the run.
void check_pictures(const std::string& report, const std::string& trace);
void write_pictures(const std::string& report, const std::string& trace, const Prepared& prepared,
                    const Result& result, const std::optional<Diagnosis>& diagnosis,
                    const Installation& installation);

}  // namespace parpath
