// Making windows, and beginning and ending their epochs.
#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/windows/window.hpp"

namespace parpath {
namespace {

/// The rest is cut off, so that no access can damage the heap that all ranks share.
void fit_to_its_block(Exposed& memory) {
  const auto room =
      memory.start == 0 ? 0 : ProgramHeap::size_of_block(pointer_from<void*>(memory.start));
  if (!room || std::cmp_less_equal(memory.size, *room)) return;
  reject_misuse(MPI_ERR_SIZE, "a window may not be larger than its memory", {},
                own_step(fmt::format("exposes {} bytes of a block of {}", memory.size, *room)));
  memory.size = static_cast<MPI_Aint>(*room);
}

/// With `start`, the program is told where its memory is.
int open_window(const Caller& caller, MPI_Comm comm, MPI_Info info, int flavor, Exposed memory,
                void* start, MPI_Win* handle) {
  return timed_call(caller, comm, [&](CommObject& parent) {
    if (flavor == MPI_WIN_FLAVOR_CREATE) fit_to_its_block(memory);
    const auto window = std::make_shared<Window>(parent, flavor, memory);
    window->hints = own_mpi().hints(info);
    if (start != nullptr) *static_cast<void**>(start) = pointer_from<void*>(window->own.start);
    argument(handle) = add_object(own_mpi().windows, window);
  });
}

void require_flavor(const Window& window, int flavor, const char* otherwise) {
  if (window.flavor != flavor) fail(MPI_ERR_RMA_FLAVOR, "the window is not {}", otherwise);
}

int flush_window(const Caller& caller, MPI_Win handle, std::optional<int> target, bool is_local) {
  return timed_call(caller, handle, [&](Window& window) {
    if (target == MPI_PROC_NULL) return window.await_round_trips();
    const int flushed = target ? window.comm.checked(*target) : Epochs::all_targets;
    window.epochs.on_flush(flushed);
    window.flush(flushed, is_local);
  });
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Win_create(void* start, MPI_Aint size, int unit, MPI_Info info, MPI_Comm comm,
                   MPI_Win* handle) {
  const auto address = reinterpret_cast<MPI_Aint>(start);
  return open_window(PARPATH_CALLER, comm, info, MPI_WIN_FLAVOR_CREATE,
                     {address == frozen::first_bottom ? 0 : address, size, unit}, nullptr, handle);
}

int MPI_Win_allocate(MPI_Aint size, int unit, MPI_Info info, MPI_Comm comm, void* start,
                     MPI_Win* handle) {
  return open_window(PARPATH_CALLER, comm, info, MPI_WIN_FLAVOR_ALLOCATE, {0, size, unit}, start,
                     handle);
}

int MPI_Win_allocate_shared(MPI_Aint size, int unit, MPI_Info info, MPI_Comm comm, void* start,
                            MPI_Win* handle) {
  return open_window(PARPATH_CALLER, comm, info, MPI_WIN_FLAVOR_SHARED, {0, size, unit}, start,
                     handle);
}

int MPI_Win_create_dynamic(MPI_Info info, MPI_Comm comm, MPI_Win* handle) {
  return open_window(PARPATH_CALLER, comm, info, MPI_WIN_FLAVOR_DYNAMIC, {}, nullptr, handle);
}

int MPI_Win_shared_query(MPI_Win handle, int rank, MPI_Aint* size, int* unit, void* start) {
  return local_call(PARPATH_CALLER, handle, [&](Window& window) {
    require_flavor(window, MPI_WIN_FLAVOR_SHARED, "shared");
    if (rank == MPI_PROC_NULL) {
      const auto first =
          std::ranges::find_if(window.all, [](const Exposed* part) { return part->size > 0; });
      rank = first == window.all.end() ? 0 : static_cast<int>(first - window.all.begin());
    }
    const Exposed& part = *window.all[window.comm.checked(rank)];
    argument(size) = part.size;
    argument(unit) = part.unit;
    argument(static_cast<void**>(start)) = pointer_from<void*>(part.start);
  });
}

int MPI_Win_attach(MPI_Win handle, void* start, MPI_Aint size) {
  return local_call(PARPATH_CALLER, handle, [&](Window& window) {
    require_flavor(window, MPI_WIN_FLAVOR_DYNAMIC, "dynamic");
    if (size < 0) fail(MPI_ERR_SIZE, "the size is {}", size);
    window.own.attached[reinterpret_cast<MPI_Aint>(start)] =
        reinterpret_cast<MPI_Aint>(start) + size;
  });
}

int MPI_Win_detach(MPI_Win handle, const void* start) {
  return local_call(PARPATH_CALLER, handle, [&](Window& window) {
    require_flavor(window, MPI_WIN_FLAVOR_DYNAMIC, "dynamic");
    if (window.own.attached.erase(reinterpret_cast<MPI_Aint>(start)) == 0)
      fail(MPI_ERR_BASE, "no memory is attached at that address");
  });
}

int MPI_Win_get_group(MPI_Win handle, MPI_Group* group) {
  return local_call(PARPATH_CALLER, handle, [&](Window& window) {
    argument(group) = own_mpi().hand_out(window.comm.group);
  });
}

int MPI_Win_free(MPI_Win* handle) {
  return timed_call(PARPATH_CALLER, [&] {
    Window& window = subject_of(argument(handle));
    window.epochs.on_end();
    window.delete_attributes();
    window.fence();
    own_mpi().windows.remove(handle);
    --Process::running->execution.window_count;
  });
}

int MPI_Win_fence(int assertions, MPI_Win handle) {
  return timed_call(PARPATH_CALLER, handle, [&](Window& window) {
    window.epochs.before_fence(assertions);
    window.fence();
    window.epochs.after_fence(assertions);
  });
}

int MPI_Win_lock(int kind, int target, int /*assertions*/, MPI_Win handle) {
  return timed_call(PARPATH_CALLER, handle, [&](Window& window) {
    if (kind != MPI_LOCK_EXCLUSIVE && kind != MPI_LOCK_SHARED)
      fail(MPI_ERR_LOCKTYPE, "there is no kind of lock {}", kind);
    if (target == MPI_PROC_NULL) return;
    window.epochs.on_lock(window.comm.checked(target), kind == MPI_LOCK_EXCLUSIVE);
    window.start_round_trip(target, 0, 0);
    window.await_round_trips();
    window.lock(target, kind == MPI_LOCK_EXCLUSIVE);
  });
}

int MPI_Win_lock_all(int /*assertions*/, MPI_Win handle) {
  return timed_call(PARPATH_CALLER, handle, [&](Window& window) {
    window.epochs.on_lock(Epochs::all_targets, false);
    Process::running->catch_up();
    for (int target = 0; target < window.comm.size; ++target) window.lock(target, false);
  });
}

int MPI_Win_unlock(int target, MPI_Win handle) {
  return timed_call(PARPATH_CALLER, handle, [&](Window& window) {
    if (target == MPI_PROC_NULL) return;
    window.epochs.on_unlock(window.comm.checked(target));
    window.flush(target, false);
    window.unlock(target);
  });
}

int MPI_Win_unlock_all(MPI_Win handle) {
  return timed_call(PARPATH_CALLER, handle, [&](Window& window) {
    window.epochs.on_unlock(Epochs::all_targets);
    window.flush(Epochs::all_targets, false);
    for (int target = 0; target < window.comm.size; ++target) window.unlock(target);
  });
}

int MPI_Win_flush(int target, MPI_Win handle) {
  return flush_window(PARPATH_CALLER, handle, target, false);
}

int MPI_Win_flush_local(int target, MPI_Win handle) {
  return flush_window(PARPATH_CALLER, handle, target, true);
}

int MPI_Win_flush_all(MPI_Win handle) {
  return flush_window(PARPATH_CALLER, handle, std::nullopt, false);
}

int MPI_Win_flush_local_all(MPI_Win handle) {
  return flush_window(PARPATH_CALLER, handle, std::nullopt, true);
}

int MPI_Win_sync(MPI_Win handle) {
  return timed_call(PARPATH_CALLER, handle, [](Window& window) { window.await_round_trips(); });
}

int MPI_Win_post(MPI_Group origins, int /*assertions*/, MPI_Win handle) {
  return timed_call(PARPATH_CALLER, handle,
                    [&](Window& window) { window.post(*own_mpi().groups[origins]); });
}

int MPI_Win_start(MPI_Group targets, int /*assertions*/, MPI_Win handle) {
  return timed_call(PARPATH_CALLER, handle,
                    [&](Window& window) { window.start(*own_mpi().groups[targets]); });
}

int MPI_Win_complete(MPI_Win handle) {
  return timed_call(PARPATH_CALLER, handle, [](Window& window) { window.complete(); });
}

int MPI_Win_wait(MPI_Win handle) {
  return timed_call(PARPATH_CALLER, handle, [](Window& window) {
    Process::running->wait_until([&] { return window.has_heard_all_origins(); });
  });
}

int MPI_Win_test(MPI_Win handle, int* flag) {
  return polling_call(PARPATH_CALLER, handle, [=](Window& window) {
    argument(flag) = as_flag(window.has_heard_all_origins());
  });
}
