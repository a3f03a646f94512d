// From the arguments of MPI's collectives to those of collectives.hpp.
#include <numeric>

#include "sim/program/mpi/calls/requests.hpp"
#include "sim/program/mpi/collectives/collectives.hpp"

namespace parpath {
namespace {

using collective::TypedBuffers;

/// So that ranks in different collectives wait for ever, and are reported.
Communicator joining(MPI_Comm comm, std::string_view name) {
  Communicator joined = Process::running->communicators[comm].next_collective();
  for (const char letter : name) joined.context = joined.context * 131 + letter;
  return joined;
}

Pending as_collective(Pending pending) {
  pending->awaited.kind = Awaited::Kind::collective;
  return pending;
}

/// A rank that is not the root may give anything for the root's blocks.
TypedBuffers even_blocks(const Communicator& comm, const void* start, int count, MPI_Datatype type,
                         int root) {
  TypedBuffers blocks;
  for (int rank = 0; comm.rank == root && rank < comm.size; ++rank)
    blocks.push_back(TypedBuffer(start, count, type).items(std::ptrdiff_t{rank} * count, count));
  return blocks;
}

TypedBuffers placed_blocks(const Communicator& comm, const void* start, const int* counts,
                           const int* places, MPI_Datatype type, int root) {
  TypedBuffers blocks;
  for (int rank = 0; comm.rank == root && rank < comm.size; ++rank)
    blocks.push_back(TypedBuffer(start, 0, type).items(places[rank], counts[rank]));
  return blocks;
}

TypedBuffers typed_blocks(const Communicator& comm, const void* start, const int* counts,
                          const int* offsets, const MPI_Datatype* types) {
  TypedBuffers blocks;
  for (int rank = 0; rank < comm.size; ++rank)
    blocks.emplace_back(static_cast<const char*>(start) + offsets[rank], counts[rank], types[rank]);
  return blocks;
}

Pending start_all_to_all(const Communicator& comm, const void* from, const void* into,
                         const std::function<TypedBuffers()>& outgoing,
                         const TypedBuffers& incoming, bool is_even) {
  if (into == MPI_IN_PLACE) misuse("only the send buffer can be MPI_IN_PLACE");
  return collective::all_to_all(comm, from == MPI_IN_PLACE ? TypedBuffers() : outgoing(), incoming,
                                is_even);
}

Pending start_reduce_scatter(const Communicator& comm, const void* from, void* into,
                             const std::vector<int>& counts, MPI_Datatype type, MPI_Op op) {
  // A rank with no share need give no buffer.
  void* output = counts[comm.rank] == 0 && from != MPI_IN_PLACE ? const_cast<void*>(from) : into;
  return collective::reduce_scatter(
      comm, {from, output, std::reduce(counts.begin(), counts.end()), type, op}, counts);
}

}  // namespace
}  // namespace parpath

using namespace parpath;
using In = const void*;
using Ints = const int*;
using Type = MPI_Datatype;

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name, bugprone-macro-parentheses)
#define PARPATH_LIST(...) __VA_ARGS__

/// Defines the blocking function and the non-blocking one. The last argument starts the collective
/// on `comm`.
#define PARPATH_COLLECTIVE(blocking, immediate, parameters, ...)                 \
  int blocking(PARPATH_LIST parameters MPI_Comm handle) {                        \
    const MpiCall call(PARPATH_CALLER);                                          \
    const Communicator comm = joining(handle, #blocking);                        \
    return wait_for(as_collective(__VA_ARGS__));                                 \
  }                                                                              \
  int immediate(PARPATH_LIST parameters MPI_Comm handle, MPI_Request* request) { \
    const MpiCall call(PARPATH_CALLER);                                          \
    const Communicator comm = joining(handle, #immediate);                       \
    return hand_out(as_collective(__VA_ARGS__), request);                        \
  }

// clang-format off
PARPATH_COLLECTIVE(MPI_Barrier, MPI_Ibarrier, (), collective::barrier(comm))

PARPATH_COLLECTIVE(MPI_Bcast, MPI_Ibcast, (void* data, int count, Type type, int root,),
  collective::broadcast(comm, {data, count, type}, root))

PARPATH_COLLECTIVE(MPI_Gather, MPI_Igather,
  (In from, int own_count, Type own_type, void* into, int count, Type type, int root,),
  collective::gather(comm, {from, own_count, own_type}, even_blocks(comm, into, count, type, root), root, true))

PARPATH_COLLECTIVE(MPI_Gatherv, MPI_Igatherv,
  (In from, int own_count, Type own_type, void* into, Ints counts, Ints places, Type type, int root,),
  collective::gather(comm, {from, own_count, own_type}, placed_blocks(comm, into, counts, places, type, root),
                     root, false))

PARPATH_COLLECTIVE(MPI_Scatter, MPI_Iscatter,
  (In from, int count, Type type, void* into, int own_count, Type own_type, int root,),
  collective::scatter(comm, even_blocks(comm, from, count, type, root), {into, own_count, own_type}, root, true))

PARPATH_COLLECTIVE(MPI_Scatterv, MPI_Iscatterv,
  (In from, Ints counts, Ints places, Type type, void* into, int own_count, Type own_type, int root,),
  collective::scatter(comm, placed_blocks(comm, from, counts, places, type, root), {into, own_count, own_type},
                      root, false))

PARPATH_COLLECTIVE(MPI_Allgather, MPI_Iallgather,
  (In from, int own_count, Type own_type, void* into, int count, Type type,),
  collective::all_gather(comm, {from, own_count, own_type}, even_blocks(comm, into, count, type, comm.rank)))

PARPATH_COLLECTIVE(MPI_Allgatherv, MPI_Iallgatherv,
  (In from, int own_count, Type own_type, void* into, Ints counts, Ints places, Type type,),
  collective::all_gather(comm, {from, own_count, own_type},
                         placed_blocks(comm, into, counts, places, type, comm.rank)))

PARPATH_COLLECTIVE(MPI_Alltoall, MPI_Ialltoall,
  (In from, int own_count, Type own_type, void* into, int count, Type type,),
  start_all_to_all(comm, from, into, [&] { return even_blocks(comm, from, own_count, own_type, comm.rank); },
                   even_blocks(comm, into, count, type, comm.rank), true))

PARPATH_COLLECTIVE(MPI_Alltoallv, MPI_Ialltoallv,
  (In from, Ints own_counts, Ints own_places, Type own_type, void* into, Ints counts, Ints places, Type type,),
  start_all_to_all(comm, from, into,
                   [&] { return placed_blocks(comm, from, own_counts, own_places, own_type, comm.rank); },
                   placed_blocks(comm, into, counts, places, type, comm.rank), false))

PARPATH_COLLECTIVE(MPI_Alltoallw, MPI_Ialltoallw,
  (In from, Ints own_counts, Ints own_offsets, const Type* own_types, void* into, Ints counts, Ints offsets,
   const Type* types,),
  start_all_to_all(comm, from, into, [&] { return typed_blocks(comm, from, own_counts, own_offsets, own_types); },
                   typed_blocks(comm, into, counts, offsets, types), false))

PARPATH_COLLECTIVE(MPI_Reduce, MPI_Ireduce, (In from, void* into, int count, Type type, MPI_Op op, int root,),
  collective::reduce(comm, {from, comm.rank == root || from == MPI_IN_PLACE ? into : const_cast<void*>(from),
                            count, type, op}, root))

PARPATH_COLLECTIVE(MPI_Allreduce, MPI_Iallreduce, (In from, void* into, int count, Type type, MPI_Op op,),
  collective::all_reduce(comm, {from, into, count, type, op}))

PARPATH_COLLECTIVE(MPI_Scan, MPI_Iscan, (In from, void* into, int count, Type type, MPI_Op op,),
  collective::scan(comm, {from, into, count, type, op}, true))

PARPATH_COLLECTIVE(MPI_Exscan, MPI_Iexscan, (In from, void* into, int count, Type type, MPI_Op op,),
  collective::scan(comm, {from, into == nullptr && comm.rank == 0 ? const_cast<void*>(from) : into, count, type, op},
                   false))

PARPATH_COLLECTIVE(MPI_Reduce_scatter, MPI_Ireduce_scatter, (In from, void* into, Ints counts, Type type, MPI_Op op,),
  start_reduce_scatter(comm, from, into, std::vector<int>(counts, counts + comm.size), type, op))

PARPATH_COLLECTIVE(MPI_Reduce_scatter_block, MPI_Ireduce_scatter_block,
  (In from, void* into, int count, Type type, MPI_Op op,),
  start_reduce_scatter(comm, from, into, std::vector<int>(comm.size, count), type, op))
// clang-format on
// NOLINTEND(readability-inconsistent-declaration-parameter-name, bugprone-macro-parentheses)
