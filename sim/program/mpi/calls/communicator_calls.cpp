// Making communicators, and asking about them.
#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/collectives/collectives.hpp"
#include "sim/program/mpi/objects/comm_making.hpp"

namespace parpath {
namespace {

/// The new handle is null if one of the program's functions fails.
void hand_out_duplicate(const CommObject& original, const CommPointer& copy, Hints hints,
                        MPI_Comm* made) {
  argument(made) = MPI_COMM_NULL;
  copy->topology = original.topology;
  copy->hints = std::move(hints);
  copy->copy_attributes_from(original);
  *made = handle_for(copy);
}

CommPointer twin_of(CommObject& object) {
  return create_among(object, meeting_in(object.comm), object.comm.group, object.comm.remote);
}

const GroupPointer& subgroup(const Communicator& comm, MPI_Group handle) {
  const GroupPointer& group = own_mpi().groups[handle];
  for (const Rank member : group->members) {
    if (!comm.group->has(member))
      fail(MPI_ERR_GROUP, "rank {} of the world is not in the communicator", member);
  }
  return group;
}

const GroupPointer& remote_group(const CommObject& object) {
  if (!object.comm.is_inter()) fail(MPI_ERR_COMM, "the communicator is no intercommunicator");
  return object.comm.remote;
}

int free_communicator(const Caller& caller, MPI_Comm* comm) {
  return local_call(caller, [&] {
    CommObject& object = subject_of(argument(comm));
    own_mpi().comms.freeable(comm);
    object.delete_attributes();
    own_mpi().comms.remove(comm);
  });
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Comm_size(MPI_Comm comm, int* size) {
  return local_call(PARPATH_CALLER, comm,
                    [&](CommObject& object) { argument(size) = object.comm.size; });
}

int MPI_Comm_rank(MPI_Comm comm, int* rank) {
  return local_call(PARPATH_CALLER, comm,
                    [&](CommObject& object) { argument(rank) = object.comm.rank; });
}

int MPI_Comm_group(MPI_Comm comm, MPI_Group* group) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    argument(group) = own_mpi().hand_out(object.comm.group);
  });
}

int MPI_Comm_test_inter(MPI_Comm comm, int* flag) {
  return local_call(PARPATH_CALLER, comm,
                    [&](CommObject& object) { argument(flag) = as_flag(object.comm.is_inter()); });
}

int MPI_Comm_remote_size(MPI_Comm comm, int* size) {
  return local_call(PARPATH_CALLER, comm,
                    [&](CommObject& object) { argument(size) = remote_group(object)->size(); });
}

int MPI_Comm_remote_group(MPI_Comm comm, MPI_Group* group) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    argument(group) = own_mpi().hand_out(remote_group(object));
  });
}

int MPI_Comm_compare(MPI_Comm first, MPI_Comm second, int* result) {
  return local_call(PARPATH_CALLER, first, [&](CommObject& object) {
    const Communicator& own = object.comm;
    const Communicator& other = own_mpi().comms[second]->comm;
    // The three answers for groups rise from the most alike.
    const int groups =
        std::max(own.group->compare(*other.group), own.peers().compare(other.peers()));
    argument(result) = groups == MPI_IDENT && &own != &other ? MPI_CONGRUENT : groups;
  });
}

int MPI_Comm_get_parent(MPI_Comm* parent) {
  return local_call(PARPATH_CALLER, [&] { argument(parent) = MPI_COMM_NULL; });
}

int MPI_Comm_free(MPI_Comm* comm) {
  return free_communicator(PARPATH_CALLER, comm);
}

int MPI_Comm_disconnect(MPI_Comm* comm) {
  return free_communicator(PARPATH_CALLER, comm);
}

int MPI_Comm_dup(MPI_Comm comm, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    hand_out_duplicate(object, twin_of(object), object.hints, made);
  });
}

int MPI_Comm_dup_with_info(MPI_Comm comm, MPI_Info info, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    hand_out_duplicate(object, twin_of(object), own_mpi().hints(info), made);
  });
}

int MPI_Comm_idup(MPI_Comm comm, MPI_Comm* made, MPI_Request* request) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const Communicator meeting = meeting_in(object.comm);
    const Communicator copy =
        Communicator::among(meeting.group, Process::running->rank, meeting.context, meeting.remote);
    hand_out_duplicate(object, child_of(object, copy), object.hints, made);
    const Pending agreed = collective::barrier(meeting.both_sides());
    agreed->awaited.kind = Awaited::Kind::collective;
    hand_out({agreed}, request);
  });
}

int MPI_Comm_split(MPI_Comm comm, int colour, int key, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    argument(made) = handle_for(split_by_colour(object, colour, key));
  });
}

int MPI_Comm_split_type(MPI_Comm comm, int type, int key, MPI_Info /*info*/, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const Process& process = *Process::running;
    const auto host = static_cast<int>(process.execution.world.hardware.host_number(process.rank));
    if (type != MPI_UNDEFINED && type != MPI_COMM_TYPE_SHARED)
      fail(MPI_ERR_ARG, "there is no split type {}", type);
    argument(made) = handle_for(split_by_colour(object, type == MPI_UNDEFINED ? type : host, key));
  });
}

int MPI_Comm_create(MPI_Comm comm, MPI_Group group, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const GroupPointer members = subgroup(object.comm, group);
    const int place = members->place_of(Process::running->rank);
    // Each side of an intercommunicator has yet to learn the other's choice.
    argument(made) = handle_for(
        object.comm.is_inter() ? split_by_colour(object, place == MPI_UNDEFINED ? place : 0, place)
                               : create_among(object, meeting_in(object.comm), members));
  });
}

int MPI_Comm_create_group(MPI_Comm comm, MPI_Group group, int tag, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const GroupPointer members = subgroup(object.comm, group);
    const Rank own = Process::running->rank;
    argument(made) = MPI_COMM_NULL;
    if (!members->has(own)) return;
    Communicator few = Communicator::among(members, own, scramble(object.comm.context) + tag);
    few.collective_count = own_mpi().meetings[few.context]++;
    *made = handle_for(create_among(object, meeting_in(few), members));
  });
}

int MPI_Intercomm_create(MPI_Comm local, int leader, MPI_Comm peers, int other_leader, int tag,
                         MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, local, [&](CommObject& object) {
    // Its MPI_ROOT cannot be told from rank 0.
    if (has_first_handles() || is_first_mpi())
      Process::running->refuse_call("in a program that an earlier parpath built; build it again");
    argument(made) = handle_for(join_groups(object, leader, peers, other_leader, tag));
  });
}

int MPI_Intercomm_merge(MPI_Comm comm, int goes_last, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    argument(made) = handle_for(merge_groups(object, goes_last != 0));
  });
}
