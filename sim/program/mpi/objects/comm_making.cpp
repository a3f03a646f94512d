#include "sim/program/mpi/objects/comm_making.hpp"

#include "sim/program/frozen/smpi/twins.hpp"
#include "sim/program/mpi/collectives/collectives.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

struct Wish {
  Rank rank;
  int colour;
  int key;
};

std::vector<Wish> wishes_of_all(const Communicator& meeting, int colour, int key) {
  return collective::gathered_by_all(meeting.both_sides(),
                                     Wish{Process::running->rank, colour, key});
}

GroupPointer of_colour(std::vector<Wish> wishes, const Group& side, int colour) {
  std::erase_if(wishes,
                [&](const Wish& wish) { return wish.colour != colour || !side.has(wish.rank); });
  std::ranges::stable_sort(wishes, {}, &Wish::key);
  std::vector<Rank> members;
  for (const Wish& wish : wishes) members.push_back(wish.rank);
  return group_of(std::move(members));
}

CommPointer child_among(const CommObject& parent, const Communicator& meeting, GroupPointer members,
                        GroupPointer remote = nullptr) {
  return child_of(parent, Communicator::among(std::move(members), Process::running->rank,
                                              meeting.context, std::move(remote)));
}

// A rank inside SMPI answers none of our messages, so the members have met before they go in.
CommPointer made_by_smpi(const CommObject& parent, const Communicator& meeting,
                         const std::function<frozen::Twin()>& make) {
  frozen::Twin twin;
  Process::running->inside_smpi([&] { twin = make(); });
  if (twin.members.empty()) return nullptr;
  CommPointer made = child_among(parent, meeting, group_of(std::move(twin.members)));
  made->twin = twin.handle;
  return made;
}

}  // namespace

Communicator meeting_in(Communicator& parent) {
  Communicator meeting = parent.next_collective();
  Process::running->execution.agreements.join(meeting, {});
  return is_first_mpi() ? meeting : meeting.for_this_function();
}

Buffer wait_for_others(const Pending& collective) {
  collective->awaited.kind = Awaited::Kind::collective;
  return wait_for(collective);
}

CommPointer child_of(const CommObject& parent, Communicator comm) {
  auto child = std::make_shared<CommObject>(std::move(comm));
  child->on_error = parent.on_error;
  return child;
}

// A real MPI takes as long as a barrier to agree on a number for it.
CommPointer create_among(const CommObject& parent, const Communicator& meeting,
                         GroupPointer members, GroupPointer remote) {
  wait_for_others(collective::barrier(meeting.both_sides()));
  const bool is_member = std::ranges::count(members->members, Process::running->rank) > 0;
  if (is_first_mpi()) {
    return made_by_smpi(parent, meeting, [&] {
      return is_member ? frozen::create_twin(members->members) : frozen::Twin();
    });
  }
  return is_member ? child_among(parent, meeting, std::move(members), std::move(remote)) : nullptr;
}

CommPointer split_by_colour(CommObject& parent, int colour, int key) {
  if (colour < 0 && colour != MPI_UNDEFINED) fail(MPI_ERR_ARG, "the colour is {}", colour);
  const Communicator meeting = meeting_in(parent.comm);
  if (is_first_mpi() && meeting.size == 1)
    return create_among(parent, meeting, colour == MPI_UNDEFINED ? group_of({}) : meeting.group);
  if (is_first_mpi()) {
    wait_for_others(collective::barrier(meeting));
    return made_by_smpi(parent, meeting,
                        [&] { return frozen::split_twin(parent.twin, colour, key); });
  }
  const std::vector<Wish> wishes = wishes_of_all(meeting, colour, key);
  if (colour == MPI_UNDEFINED) return nullptr;
  const GroupPointer remote =
      meeting.is_inter() ? of_colour(wishes, *meeting.remote, colour) : nullptr;
  if (remote && remote->size() == 0) return nullptr;
  return child_among(parent, meeting, of_colour(wishes, *meeting.group, colour), remote);
}

// The leaders swap their groups, and tell them to their own.
CommPointer join_groups(CommObject& local, int leader, MPI_Comm peers, int other_leader, int tag) {
  if (local.comm.is_inter()) fail(MPI_ERR_COMM, "the communicator has two groups already");
  const Communicator meeting = meeting_in(local.comm);
  Buffer heard;
  if (meeting.rank == meeting.checked(leader)) {
    require_tag(tag);
    Packer own;
    own.put(meeting.context);
    own.put_array(meeting.group->members);
    const Communicator bridge = own_mpi().comms[peers]->comm.apart(~std::uint64_t{0} - tag);
    heard = wait_for_others(
        collective::exchange(bridge, other_leader, std::move(own).release(), other_leader));
  }
  heard = wait_for_others(collective::broadcast_bytes(meeting, std::move(heard), leader));
  Unpacker theirs(heard);
  const std::uint64_t origin = meeting.context + theirs.get<std::uint64_t>();
  const GroupPointer remote = group_of(theirs.get_any<std::vector<Rank>>());
  if (remote->has(Process::running->rank)) fail(MPI_ERR_COMM, "the two groups overlap");
  return child_of(local,
                  Communicator::among(meeting.group, Process::running->rank, origin, remote));
}

CommPointer merge_groups(CommObject& inter, bool goes_last) {
  if (!inter.comm.is_inter()) fail(MPI_ERR_COMM, "the communicator is no intercommunicator");
  const Communicator meeting = meeting_in(inter.comm);
  const std::vector<Wish> wishes = wishes_of_all(meeting, 0, goes_last ? 1 : 0);
  return child_among(inter, meeting, of_colour(wishes, *meeting.both_sides().group, 0));
}

MPI_Comm handle_for(const CommPointer& made) {
  return made ? add_object(own_mpi().comms, made) : MPI_COMM_NULL;
}

}  // namespace parpath
