// How a rank gives way to the others, and is woken by what they send.
#include <algorithm>
#include <simgrid/s4u/Actor.hpp>

#include "sim/program/execution.hpp"
#include "sim/program/process.hpp"

namespace parpath {
namespace {

constexpr auto comes_later = [](const auto& a, const auto& b) {
  return std::pair(a.due, a.serial) > std::pair(b.due, b.serial);
};

}  // namespace

template <class Action>
void Process::yielding(const Action& action) {
  libc.leave();
  running = nullptr;
  action();
  running = this;
  libc.resume();
}

void Process::catch_up() {
  const Time now = clock.now();
  if (now <= execution.world.engine_time()) return;
  const Time until = std::min(now, execution.budget);
  yielding([&] { simgrid::s4u::this_actor::sleep_until(execution.world.engine_seconds(until)); });
  if (now > execution.budget) execution.run_out_of_time();
}

void Process::inside_smpi(const std::function<void()>& call) {
  catch_up();
  yielding(call);
  clock.communicate_for(std::max(Time{}, execution.world.engine_time() - clock.now()));
}

void Process::post(Time due, std::function<void()> action) {
  if (is_finished()) return;
  arrivals_.push_back({due, ++arrival_count_, std::move(action)});
  std::ranges::push_heap(arrivals_, comes_later);
  if (due < asleep_until_) ring();
}

void Process::ring() {
  if (asleep_until_ == Time::max()) --execution.sleeper_count;
  asleep_until_ = Time::min();
  const auto release = [&] { bell_->release(); };
  running != nullptr ? running->yielding(release) : release();
}

void Process::take_first_arrival() {
  std::ranges::pop_heap(arrivals_, comes_later);
  const Arrival arrival = std::move(arrivals_.back());
  arrivals_.pop_back();
  clock.idle_for(std::max(Time{}, arrival.due - clock.now()));
  spin_.on_arrival();
  arrival.action();
  matcher.resume_collectives();
}

void Process::progress() {
  const Time now = clock.now();
  if (now >= execution.world.engine_time() + execution.lookahead()) catch_up();
  matcher.resume_collectives();
  while (first_due() <= now) take_first_arrival();
}

void Process::wait_until(const std::function<bool()>& is_done) {
  matcher.resume_collectives();
  while (!is_done()) {
    execution.journal.on_waiting(rank, clock);
    if (await_arrival()) take_first_arrival();
  }
}

/// True once nothing that is yet to be sent could come before the first arrival that is listed.
bool Process::await_arrival() {
  const Time due = first_due();
  const Time certain =
      due == Time::max() ? due : due - std::max(Time{}, execution.lookahead() - Time(1));
  if (certain <= execution.world.engine_time()) return true;
  sleep_until_rung(due, certain);
  return false;
}

void Process::sleep_until_rung(Time rung_for_sooner_than, Time at_the_latest) {
  asleep_until_ = rung_for_sooner_than;
  if (at_the_latest == Time::max()) {
    ++execution.sleeper_count;
    execution.look_for_standstill();
    // A ring may be left over from a sleep that had ended by itself.
    do yielding([&] { bell_->acquire(); });
    while (asleep_until_ == Time::max());
    return;
  }
  const double until_s = execution.world.engine_seconds(std::min(at_the_latest, execution.budget));
  bool has_timed_out = false;
  yielding([&] {
    has_timed_out =
        bell_->acquire_timeout(std::max(0.0, until_s - simgrid::s4u::Engine::get_clock()));
  });
  asleep_until_ = Time::min();
  if (has_timed_out && at_the_latest > execution.budget) execution.run_out_of_time();
}

void Process::skip_rounds(Time round) {
  if (!execution.world.takes_shortcuts) {
    if (spin_.is_beyond_doubt()) execution.look_for_standstill();
    return;
  }
  if (first_due() <= clock.now() + round) return;
  const auto is_in_doubt = [&] { return must_make_sure_ && !spin_.is_beyond_doubt(); };
  while (!is_in_doubt() && !await_arrival()) {
  }
  const Time until = is_in_doubt() ? execution.world.engine_time() : first_due();
  const Time skipped = std::max(Time{}, until - Time(1) - clock.now()) / round * round;
  clock.idle_for(skipped);
  spin_.skip(skipped);
}

bool Process::make_sure_of_spin() {
  if (!spin_.is_spinning() || spin_.is_beyond_doubt() || asleep_until_ != Time::max()) return false;
  must_make_sure_ = true;
  ring();
  return true;
}

bool Process::is_stuck() const {
  return asleep_until_ == Time::max() ||
         (!execution.world.takes_shortcuts && arrivals_.empty() && spin_.is_beyond_doubt());
}

}  // namespace parpath
