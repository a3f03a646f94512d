// What the calls for grids and those for graphs share.
#pragma once

#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/objects/comm_making.hpp"

namespace parpath {

template <class Kind>
const Kind& topology_of(const CommObject& object, const char* kind) {
  const Kind* topology = std::get_if<Kind>(&object.topology);
  if (topology == nullptr) fail(MPI_ERR_TOPOLOGY, "the communicator has no {} topology", kind);
  return *topology;
}

/// A topology of `count` ranks takes the first so many. The others get MPI_UNDEFINED.
inline int rank_among_first(const CommObject& object, int count) {
  if (object.comm.is_inter()) fail(MPI_ERR_COMM, "an intercommunicator can have no topology");
  if (count > object.comm.size)
    fail(MPI_ERR_ARG, "the topology has {} ranks, and the communicator only {}", count,
         object.comm.size);
  return object.comm.rank < count ? object.comm.rank : MPI_UNDEFINED;
}

inline MPI_Comm create_with_topology(CommObject& parent, int count, Topology topology) {
  rank_among_first(parent, count);
  const GroupPointer& all = parent.comm.group;
  const CommPointer child = create_among(
      parent, meeting_in(parent.comm),
      count == all->size() ? all : group_of({all->members.begin(), all->members.begin() + count}));
  if (child) child->topology = std::move(topology);
  return handle_for(child);
}

}  // namespace parpath
