#pragma once

#include "algorithms/runtime/thread_machine.hpp"
#include "sim/kernel/tap.hpp"
#include "sim/machine/node/shared_memory.hpp"
#include "sim/machine/world.hpp"

namespace parpath {

/// A thread on a simulated node. It works on the host's real memory, and pays for each atomic step,
/// each barrier, and each cache line that must come from another thread or be taken from it.
///
/// To a schedule, each read, write, update and barrier is a message from the thread to itself.
class SimulatedThread final : public ThreadMachine {
 public:
  /// Returns when all threads are there.
  SimulatedThread(World& world, SharedMemory& memory, Rank rank, const WorkCounts& work, Tap& tap);

  /// Lets the others go on.
  void leave();

  Rank rank() const override { return rank_; }
  Rank rank_count() const override { return static_cast<Rank>(memory_.wake_times.size()); }
  bool follows_accesses() const override { return true; }
  std::uint64_t line_moves() const override { return line_moves_; }
  TimeSplit time_spent() override;
  Witness& witness() override { return tap_; }

  void before(Access access, const void* word) override;
  void wait_until(const void* word, Waiting waiting, const std::function<bool()>& is_over) override;
  void barrier() override;

 private:
  SharedMemory::Line& line_of(const void* word);
  void take_turn();
  void wake(std::vector<Rank>& threads, Time at);
  void sleep(Waiting waiting);

  World& world_;
  SharedMemory& memory_;
  Rank rank_;
  Tap& tap_;
  Core core_;
  std::uint32_t access_count_ = 0;
  Time last_access_{};
  std::uint64_t line_moves_ = 0;
};

}  // namespace parpath
