#pragma once

#include "scenarios/launch/program/program_workload.hpp"
#include "scenarios/launch/result.hpp"
#include "scenarios/scenario/scenario.hpp"
#include "sim/explore/choices.hpp"

namespace parpath {

struct ProgramResult {
  const Observation& observation() const { return common.simulated.value().observation; }

  /// Open MPI lets a program end with messages unread, so in a plain run that is only a note.
  void forgive_unreceived();

  Result common;
  ProgramReport report;
  std::optional<ChangedChoice> changed_choice{};
};

/// Simulates the user's program. The scenario must outlive it.
class ProgramRunner {
 public:
  ProgramRunner(const ProgramScenario& scenario, const Installation& installation,
                int most_workers = 1);

  const PlatformFile& platform() const { return *platform_; }
  Simulator& simulator() { return *simulator_; }

  /// Once, with all that the scenario's outputs need.
  ///
  /// A misuse is only a note, unless it is the `expected` failure, which a replay file gives.
  ProgramResult run(Echo echo = Echo::none, Failure expected = Failure::none);

 private:
  void add_notes(ProgramResult& result, const Observation& seen) const;
  void add_baseline(ProgramResult& result) const;

  const ProgramScenario& scenario_;
  const Installation& installation_;
  std::shared_ptr<const PlatformFile> platform_;
  ProgramWorkload* workload_;  ///< owned by the simulator
  std::optional<Simulator> simulator_;
};

}  // namespace parpath
