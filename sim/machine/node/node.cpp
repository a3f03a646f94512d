#include "sim/machine/node/node.hpp"

namespace parpath {

Node::Node(const HostCosts& costs, int count)
    : first_crowd_(Crowd::of(count)),
      crowds_work_(costs.work_factor(first_crowd_) != 1),
      crowds_messages_(
          costs.slowdown(first_crowd_) != costs.slowdown(costs.assumed) ||
          (costs.beyond_a_pair(first_crowd_) != costs.beyond_a_pair(costs.assumed) &&
           (costs.same_host_crowding > 1 || costs.memory_s_per_byte(first_crowd_) > 0))),
      busy_(count),
      running_(count) {}

std::size_t Node::add_core() {
  totals_at_start_.emplace_back();
  return totals_at_start_.size() - 1;
}

void Node::on_change(Time at, Activity from, Activity to) {
  const auto gain_in = [&](Activity activity) {
    return static_cast<int>(to == activity) - static_cast<int>(from == activity);
  };
  if (crowds_work_ || crowds_messages_)
    changes_.push({at, gain_in(Activity::busy), -gain_in(Activity::absent), no_core});
}

Crowd Node::crowd_at(Time now) {
  advance_to(now);
  return {1.0 * busy_, 1.0 * running_};
}

void Node::start_measuring(std::size_t core, Time at) {
  changes_.push({at, 0, 0, core});
}

Crowd Node::mean_crowd(std::size_t core, Time now) {
  const Crowd latest = crowd_at(now);
  const Totals& start = totals_at_start_[core];
  const auto length = static_cast<double>((totals_.until - start.until).count());
  if (length == 0) return latest;
  return {static_cast<double>(totals_.busy - start.busy) / length,
          static_cast<double>(totals_.running - start.running) / length};
}

void Node::advance_to(Time now) {
  for (; !changes_.empty() && changes_.top().at < now; changes_.pop()) {
    const Change& change = changes_.top();
    add_up_to(change.at);
    busy_ += change.busy;
    running_ += change.running;
    if (change.measuring_core != no_core) totals_at_start_[change.measuring_core] = totals_;
  }
  add_up_to(now);
}

void Node::add_up_to(Time time) {
  const Time length = std::max(Time{}, time - totals_.until);
  totals_ = {totals_.until + length, totals_.busy + busy_ * length.count(),
             totals_.running + running_ * length.count()};
}

}  // namespace parpath
