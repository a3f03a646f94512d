#include "sim/machine/scheduler.hpp"

#include <algorithm>
#include <simgrid/kernel/Timer.hpp>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>

namespace parpath {

namespace s4u = simgrid::s4u;

// Round bandwidths give arrivals on exact half nanoseconds, where noise would decide the rounding,
// so this rounds a little off the half.
Time Scheduler::now() const {
  if (const double seconds = s4u::Engine::get_clock(); seconds != last_read_s_) {
    last_read_s_ = seconds;
    last_read_ = time_from_seconds(seconds + 1.37e-11);
  }
  return last_read_ - epoch_;
}

void Scheduler::sleep_until(Time time) {
  const double until_s = engine_seconds(std::min(time, deadline_));
  guest_->give_way([until_s] { s4u::this_actor::sleep_until(until_s); });
  if (time > deadline_) guest_->on_out_of_time();
}

// SimGrid runs the timers of one time in no stated order, so each time has only one.
void Scheduler::at(Time time, Rank rank, std::function<void()> action) {
  const auto first = actions_.lower_bound({time, any_rank});
  if (first == actions_.end() || first->first.first != time) {
    simgrid::kernel::timer::Timer::set(std::max(engine_seconds(time), s4u::Engine::get_clock()),
                                       [this, time, epoch = epoch_] {
                                         if (epoch == epoch_) run_actions_of(time);
                                       });
  }
  actions_.emplace(std::pair(time, rank), std::move(action));
}

void Scheduler::run_actions_of(Time time) {
  while (!actions_.empty() && actions_.begin()->first.first <= time)
    actions_.extract(actions_.begin()).mapped()();
}

void Scheduler::begin_next_run() {
  actions_.clear();
  epoch_ += now() + std::chrono::milliseconds(1);
}

void Scheduler::await_start() const {
  s4u::this_actor::sleep_until(engine_seconds({}));
}

void Sleeper::sleep_until(Time time) {
  if (time == Time::max()) return scheduler_.guest().give_way([this] { semaphore().acquire(); });

  struct {
    double length_s;
    bool has_run_out = false;
  } timeout{std::max(0.0, scheduler_.engine_seconds(std::min(time, scheduler_.deadline_)) -
                              s4u::Engine::get_clock())};
  scheduler_.guest().give_way(
      [&] { timeout.has_run_out = semaphore().acquire_timeout(timeout.length_s); });
  if (timeout.has_run_out && time > scheduler_.deadline_) scheduler_.guest().on_out_of_time();
}

void Sleeper::wake() {
  scheduler_.guest().give_way([this] { semaphore().release(); });
}

s4u::Semaphore& Sleeper::semaphore() {
  if (!semaphore_) semaphore_ = s4u::Semaphore::create(0);
  return *semaphore_;
}

}  // namespace parpath
