#include "scenarios/launch/program/trial_budget.hpp"

#include "scenarios/launch/solve.hpp"

namespace parpath {

TrialBudget::TrialBudget(Simulator& simulator, const MachineOptions& machine)
    : simulator_(simulator), options_(run_options_of(machine)) {
  constexpr std::uint64_t several_seconds = 2'000'000'000;
  if (!machine.budget_s) options_.most_effort = several_seconds;
  Reply reply = simulator.run({options_, {}, {}});
  undisturbed_ = std::move(reply.observation);
  usual_misuses_ = std::move(reply.program.misuses);
  for (const PairTraffic& pair : reply.program.traffic) message_count_ += pair.messages;
  const Failure failure = undisturbed_.failure;
  has_measure_ = !machine.budget_s && failure != Failure::crash && failure != Failure::deadlock &&
                 failure != Failure::no_termination;
  if (has_measure_) options_.most_effort = UINT64_MAX;
}

Trials TrialBudget::trials() const {
  if (!has_measure_) return simulator_.trials(options_);
  return simulator_.trials(options_,
                           [this](const Schedule& schedule) { return budget_for(schedule); });
}

Reply TrialBudget::run(const Schedule& schedule) const {
  Request request{options_, schedule, {}};
  request.options.list_events = true;
  if (has_measure_) request.options.budget = budget_for(schedule);
  return simulator_.run(request);
}

Time TrialBudget::time_given_up(const Schedule& schedule) const {
  return (is_exhausted() ? undisturbed_ : try_one(trials(), schedule, Listing::verdicts)).end;
}

Time TrialBudget::budget_for(const Schedule& schedule) const {
  double times_as_long = 50;
  double added_s = 1e-3;
  for (const Disturbance& disturbance : schedule) {
    if (const auto* delay = std::get_if<Delay>(&disturbance)) added_s += in_seconds(delay->by);
    if (const auto* stall = std::get_if<Stall>(&disturbance)) added_s += in_seconds(stall->end);
    if (const auto* slow = std::get_if<SlowRank>(&disturbance)) times_as_long += 10 * slow->factor;
    if (const auto* jitter = std::get_if<Jitter>(&disturbance))
      added_s += 4 * in_seconds(jitter->most) * static_cast<double>(message_count_ + 100);
  }
  return time_from_seconds(
      std::min(times_as_long * in_seconds(undisturbed_.end) + added_s, in_seconds(longest_time)));
}

}  // namespace parpath
