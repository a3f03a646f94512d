#include "sim/machine/node/core.hpp"

namespace parpath {

Core::Core(const HostCosts& host_costs, Node& node, const WorkCounts& work, Rank rank,
           double slowdown, CatchUp catch_up)
    : costs(host_costs),
      clock(work, costs.work, slowdown, {costs.noise, rank}),
      node_(node),
      number_(node.add_core()),
      catch_up_(std::move(catch_up)) {
  note(node.first_crowd());
}

void Core::turn_to(Activity next) {
  if (next == activity_) return;
  pay_for_crowding();
  node_.on_change(now(), std::exchange(activity_, next), next);
  start_measuring();
}

// The work is priced after it is done, by the mean crowd over the time that it would take alone. A
// core that was the first to wake would else do all of it as if the node were empty.
void Core::pay_for_crowded_work() {
  const std::uint64_t work_ps = clock.work_ps() - paid_work_ps_;
  if (work_ps == 0) return;
  catch_up_(now());
  note(node_.mean_crowd(number_, now()));
  clock.work_for(std::llround(static_cast<double>(work_ps) * (costs.work_factor(crowd_) - 1)));
  paid_work_ps_ = clock.work_ps();
  start_measuring();
}

// The crowd is that at the start. Other ranks rely on knowing of a message a whole overhead before
// it leaves, so its sender cannot catch up in the middle of that.
void Core::pay_for_sending(bool on_same_host, std::size_t bytes) {
  pay_for_crowding();
  look_at_crowd();
  clock.communicate_for(costs.overhead(HostCosts::End::sending, on_same_host, bytes, crowd_));
  start_measuring();
}

// The crowd is that at the end, which includes the cores that woke together with this one.
void Core::pay_for_receiving(bool on_same_host, std::size_t bytes) {
  const auto overhead = [&](Crowd crowd) {
    return costs.overhead(HostCosts::End::receiving, on_same_host, bytes, crowd);
  };
  pay_for_crowding();
  const Time least = overhead(costs.assumed);
  clock.communicate_for(least);
  look_at_crowd();
  if (node_.crowds_messages()) clock.communicate_for(overhead(crowd_) - least);
  start_measuring();
}

void Core::pay_for_copy(std::size_t bytes) {
  const auto byte_ps = static_cast<double>(costs.work[static_cast<std::size_t>(Work::packed_byte)]);
  const double s_per_byte =
      1e-12 * byte_ps * costs.work_factor(crowd_) + costs.memory_s_per_byte(crowd_);
  clock.communicate_for(time_from_seconds(s_per_byte * static_cast<double>(bytes)));
}

void Core::look_at_crowd() {
  if (!node_.crowds_messages()) return;
  catch_up_(now());
  note(node_.crowd_at(now()));
}

// A core that has only just woken is not counted yet.
void Core::note(Crowd crowd) {
  crowd_ = {std::max(1.0, crowd.busy), std::max(1.0, crowd.running)};
  poll_price_ = Time(std::llround(static_cast<double>(costs.poll.count()) * costs.slowdown(crowd_) /
                                  costs.slowdown(costs.assumed)));
}

void Core::start_measuring() {
  if (node_.crowds_work()) node_.start_measuring(number_, now());
}

}  // namespace parpath
