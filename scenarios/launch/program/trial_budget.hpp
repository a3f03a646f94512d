#pragma once

#include "scenarios/launch/simulator.hpp"
#include "scenarios/scenario/machine.hpp"

namespace parpath {

/// How long `explore` lets a program run before it says that it does not terminate.
///
/// That is the user's --budget, or else many times the undisturbed run, with room for what a
/// schedule adds. Where the undisturbed run gives no measure, the host's effort is limited instead.
class TrialBudget {
 public:
  /// This makes the undisturbed run.
  TrialBudget(Simulator& simulator, const MachineOptions& machine);

  const Observation& undisturbed() const { return undisturbed_; }
  const std::vector<Misuse>& usual_misuses() const { return usual_misuses_; }
  bool is_exhausted() const { return undisturbed_.failure == Failure::no_termination; }

  Trials trials() const;

  /// One of those, with its events.
  Reply run(const Schedule& schedule) const;

  /// A budget with which a run that did not terminate fails again.
  Time time_given_up(const Schedule& schedule) const;

 private:
  Time budget_for(const Schedule& schedule) const;

  Simulator& simulator_;
  RunOptions options_;
  Observation undisturbed_;
  std::vector<Misuse> usual_misuses_;
  std::uint64_t message_count_ = 0;
  bool has_measure_ = false;
};

}  // namespace parpath
