// MPI's collectives, as the messages that Open MPI and MPICH send for them. Each takes a
// communicator from `next_collective`.
#pragma once

#include <vector>

#include "sim/program/mpi/communicators.hpp"
#include "sim/program/mpi/operation.hpp"

namespace parpath::collective {

/// One for each rank.
using TypedBuffers = std::vector<TypedBuffer>;

// In data_movement.cpp.
Pending barrier(Communicator comm);
Pending broadcast(Communicator comm, TypedBuffer data, int root);

/// `all` is empty but at the root. With blocks of one size these take a tree, or else a star.
Pending gather(Communicator comm, TypedBuffer own, TypedBuffers all, int root, bool is_even);
Pending scatter(Communicator comm, TypedBuffers all, TypedBuffer own, int root, bool is_even);

Pending all_gather(Communicator comm, TypedBuffer own, TypedBuffers all);

/// In place, if `outgoing` is empty.
Pending all_to_all(Communicator comm, TypedBuffers outgoing, TypedBuffers incoming, bool is_even);

// In reductions.cpp.
struct Reduction {
  /// The input may be MPI_IN_PLACE.
  Reduction(const void* input, void* output, int count, MPI_Datatype type, MPI_Op by);

  TypedBuffer result;
  Buffer own;
  MPI_Op op;
};

Pending reduce(Communicator comm, Reduction reduction, int root);
Pending all_reduce(Communicator comm, Reduction reduction);
Pending reduce_scatter(Communicator comm, Reduction reduction, std::vector<int> counts);
Pending scan(Communicator comm, Reduction reduction, bool includes_own);

// Their steps.
const Tuning& tuning();
Pending send(const Communicator& comm, int to, Buffer bytes);
Pending receive(const Communicator& comm, int from);
Pending exchange(const Communicator& comm, int to, Buffer bytes, int from);

}  // namespace parpath::collective
