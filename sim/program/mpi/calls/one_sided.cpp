// Windows. All ranks share one address space, so an access is made at once, which the standard
// allows. Its time is paid by the call that completes it.
#include "sim/program/mpi/calls/requests.hpp"
#include "sim/program/mpi/collectives/collectives.hpp"

namespace parpath {
namespace {

/// One rank's memory in a window.
struct Exposed {
  std::byte* start;
  MPI_Aint size;
  int unit;
  int sharers = 0;  ///< -1 while a rank holds the exclusive lock
};

struct Window {
  static Window& of(MPI_Win handle) {
    if (handle == MPI_WIN_NULL) misuse("the window is null");
    return *reinterpret_cast<Window*>(handle);
  }

  Communicator comm;
  Exposed own;
  std::vector<Exposed*> all;
  Buffer allocated{};
  Time complete_at{};
  int accesses_under_way = 0;
};

int open_window(Window* window, MPI_Win* handle) {
  ++Process::running->execution.window_count;
  window->all.resize(window->comm.size);
  window->all[window->comm.rank] = &window->own;
  collective::TypedBuffers pointers;
  for (Exposed*& pointer : window->all) pointers.emplace_back(&pointer, sizeof(void*), MPI_BYTE);
  *handle = reinterpret_cast<MPI_Win>(window);
  return wait_for(collective::all_gather(window->comm.next_collective(),
                                         {MPI_IN_PLACE, 0, MPI_BYTE}, pointers));
}

// Both ways are timed from now, and their times are added.
void start_round_trip(Window& window, int target, std::size_t bytes_out, std::size_t bytes_back) {
  Process& process = *Process::running;
  World& world = process.execution.world;
  const Rank peer = window.comm.in_world(window.comm.checked(target));
  process.core.pay_for_crowding();
  process.catch_up();
  const Time before = process.core.now();
  process.core.pay_for_sending(world.hardware.on_same_host(process.rank, peer), bytes_out);
  if (process.core.now() == before) process.core.clock.communicate_for(Time(1));

  const Time now = process.core.now();
  const auto one_way = std::make_shared<std::optional<Time>>();
  const auto on_arrival = [&window, &process, now, one_way](Time when) {
    if (!*one_way) return void(*one_way = when - now);
    window.complete_at = std::max(window.complete_at, when + **one_way);
    if (--window.accesses_under_way == 0) process.port.wake();
  };
  ++window.accesses_under_way;
  world.stream(process.rank, peer, Tag::access, bytes_out, now, on_arrival);
  world.stream(peer, process.rank, Tag::access, bytes_back, now, on_arrival);
  process.execution.accounts.count_traffic(process.rank, peer, bytes_out + bytes_back);
}

int complete_accesses(const Window& window) {
  Process& process = *Process::running;
  process.core.pay_for_crowding();
  while (window.accesses_under_way > 0) process.port.sleep();
  process.core.clock.communicate_for(
      std::max(process.core.poll_price(), window.complete_at - process.core.now()));
  process.catch_up();
  process.progress();
  return MPI_SUCCESS;
}

int fence(Window& window) {
  complete_accesses(window);
  Process::running->position.awaited.kind = Awaited::Kind::collective;
  return wait_for(collective::barrier(window.comm.next_collective()));
}

void lock(Window& window, int target, bool is_exclusive) {
  int& sharers = window.all[window.comm.checked(target)]->sharers;
  while (sharers < 0 || (is_exclusive && sharers > 0)) {
    start_round_trip(window, target, 0, 0);
    complete_accesses(window);
    Process::running->execution.spend_call();
  }
  sharers = is_exclusive ? -1 : sharers + 1;
}

void unlock(Window& window, int target) {
  int& sharers = window.all[window.comm.checked(target)]->sharers;
  if (sharers == 0) misuse("the window is not locked");
  sharers = std::max(0, sharers - 1);
}

struct Target {
  MPI_Win window;
  int rank;
  MPI_Aint displacement;
  int count;
  MPI_Datatype type;
};

/// `fetched` gets what was there. With `only_if`, nothing changes unless that is what was there.
int access_target(const Target& target, const TypedBuffer& given, MPI_Op op,
                  const std::optional<TypedBuffer>& fetched,
                  const std::optional<TypedBuffer>& only_if = {}) {
  if (target.rank == MPI_PROC_NULL) return MPI_SUCCESS;
  Window& window = Window::of(target.window);
  start_round_trip(window, target.rank, given.bytes(), fetched ? fetched->bytes() : 0);
  const Exposed& memory = *window.all[target.rank];
  const MPI_Aint offset = target.displacement * memory.unit;
  const TypedBuffer there(memory.start + offset, target.count, target.type);
  if (offset < 0 || std::cmp_greater(offset + there.bytes(), memory.size))
    misuse(fmt::format("the access is outside the window of rank {}", target.rank));
  Buffer old = there.pack();
  const bool changes = op != MPI_NO_OP && (!only_if || only_if->pack() == old);
  const Buffer operand = given.pack();
  if (fetched) fetched->unpack(old);
  if (changes && op != MPI_REPLACE) there.combine(op, operand, old);
  if (changes) there.unpack(op == MPI_REPLACE ? operand : old);
  return MPI_SUCCESS;
}

}  // namespace
}  // namespace parpath

using namespace parpath;

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
int MPI_Win_create(void* start, MPI_Aint size, int unit, MPI_Info /*info*/, MPI_Comm comm,
                   MPI_Win* handle) {
  const MpiCall call(PARPATH_CALLER);
  return open_window(new Window{call.process.communicators[comm].next_collective(),
                                {static_cast<std::byte*>(start), size, unit},
                                {}},
                     handle);
}

int MPI_Win_allocate(MPI_Aint size, int unit, MPI_Info /*info*/, MPI_Comm comm, void* start,
                     MPI_Win* handle) {
  const MpiCall call(PARPATH_CALLER);
  auto* window = new Window{
      call.process.communicators[comm].next_collective(), {nullptr, size, unit}, {}, Buffer(size)};
  *static_cast<void**>(start) = window->own.start = window->allocated.data();
  return open_window(window, handle);
}

int MPI_Win_free(MPI_Win* handle) {
  const MpiCall call(PARPATH_CALLER);
  const std::unique_ptr<Window> window(&Window::of(std::exchange(*handle, MPI_WIN_NULL)));
  fence(*window);
  --call.process.execution.window_count;
  return MPI_SUCCESS;
}

int MPI_Win_fence(int /*promises*/, MPI_Win handle) {
  const MpiCall call(PARPATH_CALLER);
  return fence(Window::of(handle));
}

int MPI_Win_lock(int kind, int target, int /*promises*/, MPI_Win handle) {
  const MpiCall call(PARPATH_CALLER);
  start_round_trip(Window::of(handle), target, 0, 0);
  complete_accesses(Window::of(handle));
  lock(Window::of(handle), target, kind == MPI_LOCK_EXCLUSIVE);
  return MPI_SUCCESS;
}

int MPI_Win_lock_all(int /*promises*/, MPI_Win handle) {
  const MpiCall call(PARPATH_CALLER);
  Window& window = Window::of(handle);
  call.process.catch_up();
  for (int target = 0; target < window.comm.size; ++target) lock(window, target, false);
  return MPI_SUCCESS;
}

int MPI_Win_unlock(int target, MPI_Win handle) {
  const MpiCall call(PARPATH_CALLER);
  complete_accesses(Window::of(handle));
  unlock(Window::of(handle), target);
  return MPI_SUCCESS;
}

int MPI_Win_unlock_all(MPI_Win handle) {
  const MpiCall call(PARPATH_CALLER);
  Window& window = Window::of(handle);
  complete_accesses(window);
  for (int target = 0; target < window.comm.size; ++target) unlock(window, target);
  return MPI_SUCCESS;
}

#define PARPATH_COMPLETES(function, ...)          \
  int function(__VA_ARGS__) {                     \
    const MpiCall call(PARPATH_CALLER);           \
    return complete_accesses(Window::of(handle)); \
  }

PARPATH_COMPLETES(MPI_Win_flush, int /*target*/, MPI_Win handle)
PARPATH_COMPLETES(MPI_Win_flush_local, int /*target*/, MPI_Win handle)
PARPATH_COMPLETES(MPI_Win_flush_all, MPI_Win handle)
PARPATH_COMPLETES(MPI_Win_flush_local_all, MPI_Win handle)
PARPATH_COMPLETES(MPI_Win_sync, MPI_Win handle)

int MPI_Put(const void* from, int own_count, MPI_Datatype own_type, int rank, MPI_Aint at,
            int count, MPI_Datatype type, MPI_Win window) {
  const MpiCall call(PARPATH_CALLER);
  return access_target({window, rank, at, count, type}, {from, own_count, own_type}, MPI_REPLACE,
                       {});
}

int MPI_Get(void* into, int own_count, MPI_Datatype own_type, int rank, MPI_Aint at, int count,
            MPI_Datatype type, MPI_Win window) {
  const MpiCall call(PARPATH_CALLER);
  return access_target({window, rank, at, count, type}, {nullptr, 0, type}, MPI_NO_OP,
                       TypedBuffer(into, own_count, own_type));
}

int MPI_Accumulate(const void* from, int own_count, MPI_Datatype own_type, int rank, MPI_Aint at,
                   int count, MPI_Datatype type, MPI_Op op, MPI_Win window) {
  const MpiCall call(PARPATH_CALLER);
  return access_target({window, rank, at, count, type}, {from, own_count, own_type}, op, {});
}

int MPI_Get_accumulate(const void* from, int own_count, MPI_Datatype own_type, void* into,
                       int old_count, MPI_Datatype old_type, int rank, MPI_Aint at, int count,
                       MPI_Datatype type, MPI_Op op, MPI_Win window) {
  const MpiCall call(PARPATH_CALLER);
  return access_target({window, rank, at, count, type},
                       {from, op == MPI_NO_OP ? 0 : own_count, own_type}, op,
                       TypedBuffer(into, old_count, old_type));
}

int MPI_Fetch_and_op(const void* from, void* into, MPI_Datatype type, int rank, MPI_Aint at,
                     MPI_Op op, MPI_Win window) {
  const MpiCall call(PARPATH_CALLER);
  return access_target({window, rank, at, 1, type}, {from, op == MPI_NO_OP ? 0 : 1, type}, op,
                       TypedBuffer(into, 1, type));
}

int MPI_Compare_and_swap(const void* from, void* expected, void* into, MPI_Datatype type, int rank,
                         MPI_Aint at, MPI_Win window) {
  const MpiCall call(PARPATH_CALLER);
  return access_target({window, rank, at, 1, type}, {from, 1, type}, MPI_REPLACE,
                       TypedBuffer(into, 1, type), TypedBuffer(expected, 1, type));
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
