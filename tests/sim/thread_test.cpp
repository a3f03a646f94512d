#include "algorithms/runtime/thread.hpp"

#include "sim/kernel/simulated_thread.hpp"
#include "tests/sim/experiment.hpp"

namespace parpath::test {
namespace {

// As platforms/smp4.xml prices them, in nanoseconds.
constexpr double lock_ns = 44;
constexpr double line_ns = 150;
constexpr double barrier_ns = 300;
constexpr double step_ns = 210;

void take_steps(Thread& thread, int steps) {
  thread.charge(Work::row_cell, 18 * steps);
}

/// Each thread's reading is its time at the end, in nanoseconds, unless the body gives another.
Readings on_threads(Rank count, const std::function<std::optional<double>(Thread&)>& body,
                    const Schedule& schedule = {}) {
  std::optional<SharedMemory> memory;
  return in_own_process(
      "smp4", count, schedule, true, [&](World& world, MpiEndpoint& mpi, Readings& readings) {
        if (!memory) memory.emplace(count);
        Tap nobody;
        WorkCounts work;
        SimulatedThread machine(world, *memory, mpi.rank(), work, nobody);
        Thread thread(machine, work);
        const auto reading = body(thread);
        readings[mpi.rank()] = reading.value_or(std::round(machine.time_spent().total_s() * 1e9));
        machine.leave();
      });
}

}  // namespace

TEST_CASE("a line moves when another thread has written it, and only then") {
  SharedWord<int> word{0};
  const Readings times = on_threads(2, [&](Thread& thread) {
    take_steps(thread, thread.rank());
    for (int i = 0; i < 3; ++i)
      thread.rank() == 0 ? thread.write(word, i) : void(thread.read(word));
    return std::nullopt;
  });
  CHECK(times[0] == 0);
  CHECK(times[1] == step_ns + line_ns);
}

TEST_CASE("threads that want one lock take it in turn") {
  SharedWord<bool> lock{false};
  const Readings times = on_threads(2, [&](Thread& thread) {
    thread.with_lock(lock, [&] { take_steps(thread, 10); });
    return std::nullopt;
  });
  // The waiter has taken the line, so letting go moves it back. The waiter then reads it, and takes
  // it.
  CHECK(times[0] == lock_ns + 10 * step_ns + line_ns);
  CHECK(times[1] == times[0] + 2 * line_ns + lock_ns + 10 * step_ns);
}

TEST_CASE("all leave a barrier together, after the last has come") {
  const Readings times = on_threads(4, [&](Thread& thread) {
    take_steps(thread, thread.rank() == 2 ? 8 : 1);
    thread.barrier();
    return std::nullopt;
  });
  for (Rank rank = 0; rank < 4; ++rank) CHECK(times[rank] == 8 * step_ns + 2 * barrier_ns);
}

TEST_CASE("a delay between a read and a write shows an update that a missing lock loses") {
  SharedWord<int> counter{0};
  const auto count_carelessly = [&](Thread& thread) {
    take_steps(thread, 10 * thread.rank());
    thread.write(counter, thread.read(counter) + 1);
    thread.barrier();
    return std::optional<double>(thread.read(counter));
  };
  CHECK(on_threads(2, count_carelessly)[0] == 2);
  CHECK(on_threads(2, count_carelessly,
                   {Delay{{0, 0, Tag::access, 2}, std::chrono::milliseconds(1)}})[0] == 1);
}

}  // namespace parpath::test
