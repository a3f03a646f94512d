// MPI's collectives, as the messages that Open MPI and MPICH send for them. Each takes a
// communicator from `next_collective`.
#pragma once

#include <vector>

#include "sim/program/mpi/communicator.hpp"
#include "sim/program/mpi/operation.hpp"

namespace parpath::collective {

/// One for each rank.
using TypedBuffers = std::vector<TypedBuffer>;

// In data_movement.cpp.
Pending barrier(Communicator comm);
Pending broadcast(Communicator comm, TypedBuffer data, int root);

/// Gives the root's bytes, however many they are.
Pending broadcast_bytes(Communicator comm, Buffer bytes, int root);

/// `all` is empty but at the root. With blocks of one size these take a tree, or else a star.
Pending gather(Communicator comm, TypedBuffer own, TypedBuffers all, int root, bool is_even);
Pending scatter(Communicator comm, TypedBuffers all, TypedBuffer own, int root, bool is_even);

Pending all_gather(Communicator comm, TypedBuffer own, TypedBuffers all);

/// In place, if `outgoing` is empty.
Pending all_to_all(Communicator comm, TypedBuffers outgoing, TypedBuffers incoming, bool is_even);

/// A block that goes to a rank, or comes from one.
struct Move {
  int peer;
  TypedBuffer block;
  int tag = 0;
};

using Moves = std::vector<Move>;

/// All at once, each as one message: between neighbours, or the two groups of an intercommunicator.
Pending move_directly(const Communicator& comm, const Moves& outgoing, const Moves& incoming);

/// Gives the bytes of all ranks, in their order. Each has the same number.
Pending concatenate(Communicator comm, Buffer own);

/// The same, for one value of each. It waits until it has them.
template <Plain T>
std::vector<T> gathered_by_all(const Communicator& comm, const T& own) {
  const Pending pending = concatenate(comm, Buffer(bytes_of(own).begin(), bytes_of(own).end()));
  pending->awaited.kind = Awaited::Kind::collective;
  const Buffer bytes = wait_for(pending);
  std::vector<T> all(comm.size);
  std::memcpy(all.data(), bytes.data(), std::min(bytes.size(), std::span(all).size_bytes()));
  return all;
}

// In reductions.cpp.
struct Reduction {
  Reduction(const TypedBuffer& input, TypedBuffer output, Operator by)
      : result(std::move(output)), own(input.pack()), op(by) {}

  TypedBuffer result;  ///< of no items, on a rank that gets none
  Buffer own;
  Operator op;
};

Pending reduce(Communicator comm, Reduction reduction, int root);
Pending all_reduce(Communicator comm, Reduction reduction);
Pending reduce_scatter(Communicator comm, Reduction reduction, std::vector<int> counts);
Pending scan(Communicator comm, Reduction reduction, bool includes_own);

// Of an intercommunicator. The result of each group goes to the other.
Pending reduce_for_other_group(Communicator comm, Reduction reduction, int root);

/// This rank gets the items from `first` on.
Pending swap_reductions(Communicator comm, Reduction reduction, MPI_Count first);

// Their steps.
const Tuning& tuning();
Pending send(const Communicator& comm, int to, Buffer bytes, TypePointer type = nullptr);
Pending receive(const Communicator& comm, int from);
Pending exchange(const Communicator& comm, int to, Buffer bytes, int from);

}  // namespace parpath::collective
