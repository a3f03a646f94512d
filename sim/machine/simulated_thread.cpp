#include "sim/machine/simulated_thread.hpp"

#include <bit>

namespace parpath {

SimulatedThread::SimulatedThread(SharedMemory& memory, Rank rank, const HostCosts& costs,
                                 const Schedule& schedule, const WorkCounts& work, Tap& tap)
    : memory_(memory),
      rank_(rank),
      costs_(costs),
      tap_(tap),
      disturbances_(schedule, rank),
      clock_(work, costs.work, disturbances_.slowdown(), {costs.noise, rank}) {
  tap.on_attached(clock_);
  memory.turns.join(rank);
}

void SimulatedThread::before(Access access, const void* word) {
  const bool is_ordered = access != Access::glance && access != Access::jot;
  const bool writes = access != Access::glance && access != Access::read;
  if (is_ordered) take_turn();

  SharedMemory::Line& line = line_of(word);
  const bool is_held = line.holders[rank_];
  line.holders.reset(rank_);
  if (line.holders.any() && (writes || !is_held)) {
    // A line moves to one thread at a time, so those that contend for it form a queue.
    if (is_ordered) clock_.communicate_for(std::max(Time{}, line.moving_until - clock_.now()));
    clock_.communicate_for(costs_.line_move);
    if (is_ordered) line.moving_until = clock_.now();
    ++line_moves_;
  }
  if (access == Access::update) clock_.communicate_for(costs_.lock);
  if (writes) {
    line.holders.reset();
    wake(line.waiters, clock_.now());
  }
  line.holders.set(rank_);
}

void SimulatedThread::wait_until(const void* word, Waiting waiting,
                                 const std::function<bool()>& is_over) {
  do {
    line_of(word).waiters.push_back(rank_);
    const Time slept = sleep();
    waiting == Waiting::for_lock ? clock_.communicate_for(slept) : clock_.idle_for(slept);
  } while (!is_over());
}

// As on a tree: its price for each doubling of the threads, once the last has come.
void SimulatedThread::barrier() {
  take_turn();
  memory_.at_barrier.push_back(rank_);
  if (std::ssize(memory_.at_barrier) == rank_count()) {
    memory_.at_barrier.pop_back();
    wake(memory_.at_barrier, clock_.now());
  } else {
    clock_.idle_for(sleep());
  }
  clock_.communicate_for(costs_.barrier * std::bit_width(static_cast<unsigned>(rank_count() - 1)));
}

SharedMemory::Line& SimulatedThread::line_of(const void* word) {
  return memory_.lines[reinterpret_cast<std::uintptr_t>(word) / cache_line_bytes];
}

void SimulatedThread::take_turn() {
  const MessageName name{rank_, rank_, Tag::access, ++access_count_};
  const Time now = clock_.now();
  const Time late = disturbances_.lateness(name, now, now);
  clock_.idle_for(late);
  tap_.on_accessed({name, std::exchange(last_access_, now + late), now + late, late});
  memory_.turns.await(rank_, now + late);
}

void SimulatedThread::wake(std::vector<Rank>& threads, Time at) {
  for (const Rank thread : threads) {
    Time& wake_time = memory_.wake_times[thread];
    wake_time = std::max(wake_time, at);
    memory_.turns.make_ready(thread, wake_time);
  }
  threads.clear();
}

Time SimulatedThread::sleep() {
  memory_.wake_times[rank_] = clock_.now();
  memory_.turns.block(rank_);
  return memory_.wake_times[rank_] - clock_.now();
}

}  // namespace parpath
