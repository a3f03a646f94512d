#include "sim/kernel/simulated_thread.hpp"

#include <bit>

namespace parpath {

SimulatedThread::SimulatedThread(World& world, SharedMemory& memory, Rank rank,
                                 const WorkCounts& work, Tap& tap)
    : world_(world),
      memory_(memory),
      rank_(rank),
      tap_(tap),
      core_(world.make_core(rank, work, [this](Time now) { memory_.turns.await(rank_, now); })) {
  world.events().listen(rank, tap);
  tap.on_attached(core_.clock);
  memory.turns.join(rank);
}

void SimulatedThread::leave() {
  core_.end();
  memory_.turns.pass_on();
}

TimeSplit SimulatedThread::time_spent() {
  core_.pay_for_crowding();
  return core_.clock.split();
}

void SimulatedThread::before(Access access, const void* word) {
  const bool is_ordered = access != Access::load_relaxed && access != Access::store_relaxed;
  const bool writes = access != Access::load_relaxed && access != Access::read;
  if (is_ordered) take_turn();

  SharedMemory::Line& line = line_of(word);
  const bool is_held = line.holders[rank_];
  line.holders.reset(rank_);
  if (line.holders.any() && (writes || !is_held)) {
    // A line moves to one thread at a time, so those that contend for it form a queue.
    if (is_ordered) core_.clock.communicate_for(std::max(Time{}, line.moving_until - core_.now()));
    core_.clock.communicate_for(core_.costs.line_move);
    if (is_ordered) line.moving_until = core_.now();
    ++line_moves_;
  }
  if (access == Access::update) core_.clock.communicate_for(core_.costs.lock);
  if (writes) {
    line.holders.reset();
    wake(line.waiters, core_.now());
  }
  line.holders.set(rank_);
}

void SimulatedThread::wait_until(const void* word, Waiting waiting,
                                 const std::function<bool()>& is_over) {
  do {
    line_of(word).waiters.push_back(rank_);
    sleep(waiting);
  } while (!is_over());
}

// As on a tree: its price for each doubling of the threads, once the last has come.
void SimulatedThread::barrier() {
  take_turn();
  memory_.at_barrier.push_back(rank_);
  if (std::ssize(memory_.at_barrier) == rank_count()) {
    memory_.at_barrier.pop_back();
    wake(memory_.at_barrier, core_.now());
  } else {
    sleep(Waiting::for_work);
  }
  core_.clock.communicate_for(core_.costs.barrier *
                              std::bit_width(static_cast<unsigned>(rank_count() - 1)));
}

SharedMemory::Line& SimulatedThread::line_of(const void* word) {
  return memory_.lines[reinterpret_cast<std::uintptr_t>(word) / cache_line_bytes];
}

void SimulatedThread::take_turn() {
  core_.pay_for_crowding();
  const MessageName name{rank_, rank_, Tag::access, ++access_count_};
  const Time now = core_.now();
  const Time late = world_.port(rank_).disturbances().lateness(name, now, now);
  core_.clock.idle_for(late);
  world_.events().record(rank_, core_.clock, Event::Kind::accessed,
                         {name, std::exchange(last_access_, now + late), now + late, late});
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

// Its work is paid for already, as no other thread may run between its last look and its sleep.
void SimulatedThread::sleep(Waiting waiting) {
  core_.turn_to(Activity::waiting);
  memory_.wake_times[rank_] = core_.now();
  memory_.turns.block(rank_);
  const Time slept = memory_.wake_times[rank_] - core_.now();
  waiting == Waiting::for_lock ? core_.clock.communicate_for(slept) : core_.clock.idle_for(slept);
  core_.turn_to(Activity::busy);
}

}  // namespace parpath
