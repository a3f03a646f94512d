#pragma once

#include <bitset>
#include <unordered_map>

#include "algorithms/runtime/style.hpp"
#include "algorithms/runtime/thread_machine.hpp"
#include "sim/machine/disturbances.hpp"
#include "sim/machine/host_costs.hpp"
#include "sim/machine/tap.hpp"
#include "sim/machine/turns.hpp"

namespace parpath {

/// The memory of one simulated node, for one run.
struct SharedMemory {
  struct Line {
    std::bitset<max_threads> holders;  ///< the threads that have it in their caches
    Time moving_until{};
    std::vector<Rank> waiters;
  };

  explicit SharedMemory(Rank thread_count) : turns(thread_count), wake_times(thread_count) {}

  Turns turns;
  std::unordered_map<std::uintptr_t, Line> lines;
  std::vector<Time> wake_times;
  std::vector<Rank> at_barrier;
};

/// A thread on a simulated node. It works on the host's real memory, and pays for each atomic step,
/// each barrier, and each cache line that must come from another thread or be taken from it.
///
/// To a schedule, each read, write, update and barrier is a message from the thread to itself.
class SimulatedThread final : public ThreadMachine {
 public:
  /// Returns when all threads are there.
  SimulatedThread(SharedMemory& memory, Rank rank, const HostCosts& costs, const Schedule& schedule,
                  const WorkCounts& work, Tap& tap);

  /// Lets the others go on.
  void leave() { memory_.turns.pass_on(); }

  Rank rank() const override { return rank_; }
  Rank rank_count() const override { return static_cast<Rank>(memory_.wake_times.size()); }
  bool follows_accesses() const override { return true; }
  std::uint64_t line_moves() const override { return line_moves_; }
  TimeSplit time_spent() override { return clock_.split(); }
  Witness& witness() override { return tap_; }

  void before(Access access, const void* word) override;
  void wait_until(const void* word, Waiting waiting, const std::function<bool()>& is_over) override;
  void barrier() override;

 private:
  SharedMemory::Line& line_of(const void* word);
  void take_turn();
  void wake(std::vector<Rank>& threads, Time at);
  Time sleep();

  SharedMemory& memory_;
  Rank rank_;
  const HostCosts& costs_;
  Tap& tap_;
  Disturbances disturbances_;
  WorkClock clock_;
  std::uint32_t access_count_ = 0;
  Time last_access_{};
  std::uint64_t line_moves_ = 0;
};

}  // namespace parpath
