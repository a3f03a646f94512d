#include "sim/program/mpi/windows/window.hpp"

#include "sim/program/mpi/collectives/collectives.hpp"
#include "sim/program/mpi/objects/comm_making.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

constexpr int posted_tag = 1;
constexpr int completed_tag = 2;

}  // namespace

Window::Window(CommObject& parent, int its_flavor, Exposed memory)
    : MpiObject(ObjectKind::window), flavor(its_flavor), own(std::move(memory)) {
  if (parent.comm.is_inter()) fail(MPI_ERR_COMM, "an intercommunicator can have no window");
  if (own.size < 0) fail(MPI_ERR_SIZE, "the size is {}", own.size);
  if (own.unit < 1) fail(MPI_ERR_DISP, "the unit of displacements is {}", own.unit);
  if (flavor == MPI_WIN_FLAVOR_ALLOCATE) {
    own.allocated = std::make_shared<Buffer>(own.size);
    own.start = reinterpret_cast<MPI_Aint>(own.allocated->data());
  }
  on_error = own_mpi().error_handlers[MPI_ERRORS_ARE_FATAL];
  comm = meeting_in(parent.comm);
  signals_ = comm.apart(0);
  signals_.call.reset();
  all.resize(comm.size);
  all[comm.rank] = &own;
  collective::TypedBuffers pointers;
  for (Exposed*& pointer : all)
    pointers.emplace_back(static_cast<void*>(&pointer), sizeof(void*), MPI_BYTE);
  ++Process::running->execution.window_count;
  wait_for_others(
      collective::all_gather(comm.next_collective(), {MPI_IN_PLACE, 0, MPI_BYTE}, pointers));
  if (flavor == MPI_WIN_FLAVOR_SHARED && !own.allocated) share_memory();
}

// By the first rank that knows all sizes.
void Window::share_memory() {
  const Process& process = *Process::running;
  MPI_Aint total = 0;
  for (int rank = 0; rank < comm.size; ++rank) {
    if (!process.execution.world.hardware.on_same_host(process.rank, comm.in_world(rank)))
      fail(MPI_ERR_RMA_SHARED, "ranks {} and {} are on different nodes, and share no memory",
           comm.rank, rank);
    total += all[rank]->size;
  }
  const auto memory = std::make_shared<Buffer>(total);
  auto next = reinterpret_cast<MPI_Aint>(memory->data());
  for (Exposed* part : all) {
    part->allocated = memory;
    part->start = std::exchange(next, next + part->size);
  }
}

// Both ways are timed from now, and their times are added.
void Window::start_round_trip(int target, std::size_t bytes_out, std::size_t bytes_back,
                              std::function<void(Time)> on_end) {
  Process& process = *Process::running;
  World& world = process.execution.world;
  const Rank peer = comm.in_world(target);
  process.core.pay_for_crowding();
  process.catch_up();
  const Time before = process.core.now();
  process.core.pay_for_sending(world.hardware.on_same_host(process.rank, peer), bytes_out);
  if (process.core.now() == before) process.core.clock.communicate_for(Time(1));

  const Time now = process.core.now();
  const auto one_way = std::make_shared<std::optional<Time>>();
  const auto on_arrival = [this, &process, now, one_way, tell = std::move(on_end)](Time when) {
    if (!*one_way) return void(*one_way = when - now);
    complete_at_ = std::max(complete_at_, when + **one_way);
    if (tell) tell(when + **one_way);
    if (--round_trips_under_way_ == 0) process.port.wake();
  };
  ++round_trips_under_way_;
  world.stream(process.rank, peer, Tag::access, bytes_out, now, on_arrival);
  world.stream(peer, process.rank, Tag::access, bytes_back, now, on_arrival);
  process.execution.accounts.count_traffic(process.rank, peer, bytes_out + bytes_back);
}

void Window::await_round_trips() const {
  Process& process = *Process::running;
  process.core.pay_for_crowding();
  while (round_trips_under_way_ > 0) process.port.sleep();
  process.core.clock.communicate_for(
      std::max(process.core.poll_price(), complete_at_ - process.core.now()));
  process.catch_up();
  process.progress();
}

TypedBuffer Window::memory_at(int target, MPI_Aint displacement, int count,
                              MPI_Datatype type) const {
  const Exposed& memory = *all[comm.checked(target)];
  if (count < 0) fail(MPI_ERR_COUNT, "the count is {}", count);
  const MPI_Aint address = memory.start + displacement * memory.unit;
  const Datatype::Span data = TypedBuffer(nullptr, 0, type).type()->data_of(count);
  const Datatype::Span used{address + data.start, address + data.end};
  if (data.size() > 0 && flavor == MPI_WIN_FLAVOR_DYNAMIC) {
    // A datatype may reach from one attached region to another.
    for (const MPI_Aint byte : {used.start, used.end - 1}) {
      const auto after = memory.attached.upper_bound(byte);
      if (after == memory.attached.begin() || std::prev(after)->second <= byte)
        fail(MPI_ERR_RMA_RANGE, "the access is outside the memory that rank {} has attached",
             target);
    }
  } else if (data.size() > 0 &&
             (used.start < memory.start || used.end > memory.start + memory.size)) {
    fail(MPI_ERR_RMA_RANGE,
         "the access is outside the window of rank {}: it is to bytes {} to {} of {}", target,
         used.start - memory.start, used.end - 1 - memory.start, memory.size);
  }
  return {pointer_from<void*>(address), count, type};
}

Window::Outstanding& Window::begin_access(int target) {
  const auto post = posts_awaited_.find(comm.checked(target));
  epochs.on_access(target, post != posts_awaited_.end());
  if (post != posts_awaited_.end()) wait_for_others(post->second);
  Outstanding& started = outstanding_[target];
  if (!started.batch)
    started.batch = std::make_shared<AccessBatch>(
        AccessBatch{Process::running->rank, epochs.fence_count(), epochs.is_shared(target)});
  return started;
}

void Window::flush(int target, bool is_local) {
  await_round_trips();
  const bool is_of_all = target == Epochs::all_targets;
  auto next = is_of_all ? outstanding_.begin() : outstanding_.lower_bound(target);
  while (next != outstanding_.end() && (is_of_all || next->first == target)) {
    auto& [batch, watches] = next->second;
    end_watches(watches);
    if (is_local) {
      ++batch->local_flush_count;
      ++next;
      continue;
    }
    all[next->first]->accesses.verify_puts(*batch, comm.in_world(next->first));
    batch->is_complete = true;
    batch->puts = {};
    next = outstanding_.erase(next);
  }
}

// Its accesses stay open for the ranks that have yet to come to the fence.
void Window::fence() {
  await_round_trips();
  for (auto& [target, started] : outstanding_) {
    end_watches(started.watches);
    all[target]->accesses.verify_puts(*started.batch, comm.in_world(target));
  }
  own.accesses.verify_all_puts(epochs.fence_count());
  wait_for_others(collective::barrier(meeting_in(comm)));
  for (auto& [target, started] : std::exchange(outstanding_, {})) started.batch->puts = {};
}

void Window::lock(int target, bool is_exclusive) {
  int& sharers = all[comm.checked(target)]->sharers;
  while (sharers < 0 || (is_exclusive && sharers > 0)) {
    start_round_trip(target, 0, 0);
    await_round_trips();
    Process::running->execution.spend_call();
  }
  sharers = is_exclusive ? -1 : sharers + 1;
}

void Window::unlock(int target) {
  int& sharers = all[target]->sharers;
  sharers = std::max(0, sharers - 1);
}

int Window::member(Rank in_world) const {
  const int place = comm.group->place_of(in_world);
  if (place == MPI_UNDEFINED)
    fail(MPI_ERR_GROUP, "rank {} of the world has no part in the window", in_world);
  return place;
}

void Window::post(const Group& origins) {
  Messenger& messenger = Process::running->messenger;
  epochs.on_post();
  for (const Rank origin : origins.members) {
    completions_awaited_.push_back(messenger.receive(signals_, member(origin), completed_tag));
    messenger.send(signals_, member(origin), posted_tag, Buffer(), SendMode::buffered);
  }
}

void Window::start(const Group& targets) {
  epochs.on_start();
  for (const Rank target : targets.members)
    posts_awaited_[member(target)] =
        Process::running->messenger.receive(signals_, member(target), posted_tag);
}

void Window::complete() {
  epochs.on_complete();
  flush(Epochs::all_targets, false);
  for (const auto& [target, post] : std::exchange(posts_awaited_, {})) {
    wait_for_others(post);
    Process::running->messenger.send(signals_, target, completed_tag, Buffer(), SendMode::buffered);
  }
}

bool Window::has_heard_all_origins() {
  epochs.require_posted();
  Process::running->position.awaited.kind = Awaited::Kind::collective;
  while (!completions_awaited_.empty() && completions_awaited_.back()->is_done())
    completions_awaited_.pop_back();
  if (completions_awaited_.empty()) epochs.on_wait();
  return completions_awaited_.empty();
}

}  // namespace parpath
