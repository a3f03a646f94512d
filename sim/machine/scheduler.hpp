#pragma once

#include <functional>
#include <map>
#include <simgrid/s4u/Semaphore.hpp>

#include "algorithms/support/ids.hpp"
#include "sim/protocol/time.hpp"

namespace parpath {

/// Whatever runs on the machine: our kernels, which need none of this, or the user's program.
class Guest {
 public:
  virtual ~Guest() = default;

  /// Other ranks run during `wait`.
  virtual void give_way(const std::function<void()>& wait) { wait(); }

  /// A rank has slept until the deadline.
  virtual void on_out_of_time() {}

  /// A rank has nothing more to wait for, or a transfer has ended.
  virtual void on_possible_standstill() {}
};

/// SimGrid's clock, as a time of the present run. It stands still while a rank runs, and each
/// core's own clock is at or ahead of it.
class Scheduler {
 public:
  void attach(Guest& guest, Time deadline) {
    guest_ = &guest;
    deadline_ = deadline;
  }

  Guest& guest() const { return *guest_; }

  Time now() const;
  double engine_seconds(Time time) const { return in_seconds(epoch_ + time); }

  /// Lets the other ranks run until then, if that is still to come.
  void catch_up_to(Time time) {
    if (time > now()) sleep_until(time);
  }

  /// Runs `action` at that time, outside any rank. Those of one time go by `rank`.
  void at(Time time, Rank rank, std::function<void()> action);

  /// Time 0 of another run, in the same process, is a little after now.
  void begin_next_run();
  void await_start() const;

  /// Of all runs so far.
  Time age() const { return epoch_ + now(); }

 private:
  friend class Sleeper;

  void sleep_until(Time time);
  void run_actions_of(Time time);

  Guest no_guest_;
  Guest* guest_ = &no_guest_;
  Time deadline_ = Time::max();
  Time epoch_{};  ///< when the run began, by SimGrid's clock
  mutable double last_read_s_ = 0;
  mutable Time last_read_{};
  std::multimap<std::pair<Time, Rank>, std::function<void()>> actions_;
};

/// One rank's sleep, which another may cut short. A waking that comes too late ends the next sleep.
class Sleeper {
 public:
  explicit Sleeper(Scheduler& scheduler) : scheduler_(scheduler) {}

  /// With Time::max(), until it is woken.
  void sleep_until(Time time);
  void wake();

 private:
  simgrid::s4u::Semaphore& semaphore();

  Scheduler& scheduler_;
  simgrid::s4u::SemaphorePtr semaphore_;
};

}  // namespace parpath
