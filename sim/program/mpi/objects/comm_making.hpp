// The ways in which ranks agree on a new communicator. Each is a collective of the running rank.
#pragma once

#include "sim/program/mpi/library.hpp"

namespace parpath {

using CommPointer = std::shared_ptr<CommObject>;

/// The next collective of `parent`, in which all its ranks are to be in the same MPI function.
Communicator meeting_in(Communicator& parent);

/// Waits as a collective does.
Buffer wait_for_others(const Pending& collective);

/// A communicator with the error handler of its parent.
CommPointer child_of(const CommObject& parent, Communicator comm);

/// Of ranks that know its members already. Null for a rank that is none of them.
CommPointer create_among(const CommObject& parent, const Communicator& meeting,
                         GroupPointer members, GroupPointer remote = nullptr);

/// Null for the colour MPI_UNDEFINED, and for a colour that the other group lacks.
CommPointer split_by_colour(CommObject& parent, int colour, int key);

/// `peers` and what follows count only at the leader.
CommPointer join_groups(CommObject& local, int leader, MPI_Comm peers, int other_leader, int tag);
CommPointer merge_groups(CommObject& inter, bool goes_last);

/// MPI_COMM_NULL for null.
MPI_Comm handle_for(const CommPointer& made);

}  // namespace parpath
