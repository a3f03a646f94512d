// From the arguments of the collectives that only move data to those of collectives.hpp.
#include "sim/program/mpi/calls/collective_call.hpp"

namespace parpath {
namespace {

using collective::Moves;
using collective::TypedBuffers;

/// A rank's one block, which it reads only if MPI gives those arguments a meaning there.
struct OwnBlock {
  TypedBuffer buffer() const { return {start, count, type}; }

  const void* start;
  int count;
  MPI_Datatype type;
};

/// Block i goes to or comes from rank i.
Moves one_for_each(const TypedBuffers& blocks) {
  Moves moves;
  for (const TypedBuffer& block : blocks) moves.push_back({static_cast<int>(moves.size()), block});
  return moves;
}

/// One side of a rooted collective on an intercommunicator.
Pending across_groups(CollectiveCall& call, Use at_root, int root, OwnBlock own,
                      const BlockMaker& all) {
  const Communicator& comm = call.comm;
  const Use elsewhere = at_root == Use::read ? Use::filled : Use::read;
  Moves moves;
  if (root == MPI_ROOT) {
    moves = one_for_each(all(at_root, comm.remote->size()));
  } else if (root != MPI_PROC_NULL) {
    moves.push_back({comm.checked(root, MPI_ERR_ROOT), call.uses(elsewhere, own.buffer())});
  }
  call.agree_on({});
  const bool sends = (root == MPI_ROOT ? at_root : elsewhere) == Use::read;
  return collective::move_directly(comm, sends ? moves : Moves(), sends ? Moves() : moves);
}

Pending start_barrier(CollectiveCall& call) {
  call.agree_on({});
  return collective::barrier(call.comm.both_sides());
}

Pending start_broadcast(CollectiveCall& call, OwnBlock own, int root) {
  if (call.comm.is_inter()) {
    return across_groups(call, Use::read, root, own, [&](Use use, int count) {
      return TypedBuffers(count, call.uses(use, own.buffer()));
    });
  }
  const bool is_root = call.comm.checked(root, MPI_ERR_ROOT) == call.comm.rank;
  const TypedBuffer data = call.uses(is_root ? Use::read : Use::filled, own.buffer());
  call.agree_on({root, {}, {TypedAmount::of(data)}});
  return collective::broadcast(call.comm, data, root);
}

/// The sizes that must be alike: the rank's own block, unless it is in place, and one of the
/// others.
std::vector<TypedAmount> even_amounts(const TypedBuffer& own, const TypedBuffers& all,
                                      bool is_even) {
  std::vector<TypedAmount> amounts;
  if (is_even && !all.empty()) amounts.push_back(TypedAmount::of(all[0]));
  if (is_even && !own.is_in_place()) amounts.push_back(TypedAmount::of(own));
  return amounts;
}

/// A gather, if the root's blocks are filled, and else a scatter.
Pending start_rooted(CollectiveCall& call, Use at_root, OwnBlock block, const BlockMaker& blocks,
                     int root, bool is_even) {
  const Communicator& comm = call.comm;
  if (comm.is_inter()) return across_groups(call, at_root, root, block, blocks);
  const bool is_root = comm.checked(root, MPI_ERR_ROOT) == comm.rank;
  const TypedBuffer own = call.uses(at_root == Use::read ? Use::filled : Use::read, block.buffer());
  if (own.is_in_place() && !is_root) fail(MPI_ERR_BUFFER, "only the root can give MPI_IN_PLACE");
  const TypedBuffers all = is_root ? blocks(at_root, comm.size) : TypedBuffers();
  call.agree_on({root, {}, even_amounts(own, all, is_even)});
  return at_root == Use::filled ? collective::gather(comm, own, all, root, is_even)
                                : collective::scatter(comm, all, own, root, is_even);
}

Pending start_all_gather(CollectiveCall& call, OwnBlock block, const BlockMaker& blocks,
                         bool is_even) {
  const Communicator& comm = call.comm;
  const TypedBuffer own = call.uses(Use::read, block.buffer());
  TypedBuffers all = blocks(Use::filled, comm.peers().size());
  Terms terms{{}, {}, even_amounts(own, all, is_even)};
  if (!is_even) {
    std::vector<Datatype::Piece> pieces;
    for (const TypedBuffer& one : all) {
      pieces.push_back({0, one.count(), one.type()});
      terms.shares = scramble(terms.shares.value_or(0) + one.bytes());
    }
    const TypePointer whole = shared(Datatype::of(std::move(pieces)));
    terms.blocks.push_back({whole, static_cast<std::size_t>(whole->size)});
  }
  call.agree_on(terms);
  if (!comm.is_inter()) return collective::all_gather(comm, own, std::move(all));
  return collective::move_directly(comm, one_for_each(TypedBuffers(all.size(), own)),
                                   one_for_each(all));
}

Pending start_all_to_all(CollectiveCall& call, const void* from, const BlockMaker& sent,
                         const BlockMaker& received, bool is_even) {
  const Communicator& comm = call.comm;
  TypedBuffers outgoing =
      from == MPI_IN_PLACE ? TypedBuffers() : sent(Use::read, comm.peers().size());
  TypedBuffers incoming = received(Use::filled, comm.peers().size());
  call.agree_on({{}, {}, even_amounts(incoming[0], outgoing, is_even)});
  if (comm.is_inter())
    return collective::move_directly(comm, one_for_each(outgoing), one_for_each(incoming));
  return collective::all_to_all(comm, std::move(outgoing), std::move(incoming), is_even);
}

// In a grid one rank may be the neighbour on both sides, so the tag tells the direction.
Pending start_with_neighbours(CollectiveCall& call, const BlockMaker& sent,
                              const BlockMaker& received) {
  const auto [sources, destinations, is_grid] =
      Neighbourhood::of(call.object.topology, call.comm.rank);
  const auto moves_of = [&, has_sides = is_grid](const std::vector<int>& peers,
                                                 const BlockMaker& maker, Use use) {
    const TypedBuffers blocks = maker(Use::unwatched, static_cast<int>(peers.size()));
    Moves moves;
    for (int i = 0; i < std::ssize(peers); ++i) {
      const int direction = use == Use::read ? i : i ^ 1;
      if (peers[i] != MPI_PROC_NULL)
        moves.push_back({peers[i], call.uses(use, blocks[i]), has_sides ? direction : 0});
    }
    return moves;
  };
  const Moves outgoing = moves_of(destinations, sent, Use::read);
  const Moves incoming = moves_of(sources, received, Use::filled);
  call.agree_on({});
  return collective::move_directly(call.comm, outgoing, incoming);
}

BlockMaker same_for_all(OwnBlock own) {
  return [own](Use /*use*/, int count) {
    return count == 0 ? TypedBuffers() : TypedBuffers(count, own.buffer());
  };
}

}  // namespace
}  // namespace parpath

using namespace parpath;
using In = const void*;
using Ints = const int*;
using Type = MPI_Datatype;

// clang-format off
PARPATH_COLLECTIVE(MPI_Barrier, MPI_Ibarrier, (), start_barrier(call))

PARPATH_COLLECTIVE(MPI_Bcast, MPI_Ibcast, (void* data, int count, Type type, int root,),
  start_broadcast(call, {data, count, type}, root))

PARPATH_COLLECTIVE(MPI_Gather, MPI_Igather,
  (In from, int own_count, Type own_type, void* into, int count, Type type, int root,),
  start_rooted(call, Use::filled, {from, own_count, own_type}, PARPATH_BLOCKS(even, into, count, type), root, true))

PARPATH_COLLECTIVE(MPI_Gatherv, MPI_Igatherv,
  (In from, int own_count, Type own_type, void* into, Ints counts, Ints places, Type type, int root,),
  start_rooted(call, Use::filled, {from, own_count, own_type}, PARPATH_BLOCKS(placed, into, counts, places, type),
               root, false))

PARPATH_COLLECTIVE(MPI_Scatter, MPI_Iscatter,
  (In from, int count, Type type, void* into, int own_count, Type own_type, int root,),
  start_rooted(call, Use::read, {into, own_count, own_type}, PARPATH_BLOCKS(even, from, count, type), root, true))

PARPATH_COLLECTIVE(MPI_Scatterv, MPI_Iscatterv,
  (In from, Ints counts, Ints places, Type type, void* into, int own_count, Type own_type, int root,),
  start_rooted(call, Use::read, {into, own_count, own_type}, PARPATH_BLOCKS(placed, from, counts, places, type),
               root, false))

PARPATH_COLLECTIVE(MPI_Allgather, MPI_Iallgather,
  (In from, int own_count, Type own_type, void* into, int count, Type type,),
  start_all_gather(call, {from, own_count, own_type}, PARPATH_BLOCKS(even, into, count, type), true))

PARPATH_COLLECTIVE(MPI_Allgatherv, MPI_Iallgatherv,
  (In from, int own_count, Type own_type, void* into, Ints counts, Ints places, Type type,),
  start_all_gather(call, {from, own_count, own_type}, PARPATH_BLOCKS(placed, into, counts, places, type), false))

PARPATH_COLLECTIVE(MPI_Alltoall, MPI_Ialltoall,
  (In from, int own_count, Type own_type, void* into, int count, Type type,),
  start_all_to_all(call, from, PARPATH_BLOCKS(even, from, own_count, own_type),
                   PARPATH_BLOCKS(even, into, count, type), true))

PARPATH_COLLECTIVE(MPI_Alltoallv, MPI_Ialltoallv,
  (In from, Ints own_counts, Ints own_places, Type own_type, void* into, Ints counts, Ints places, Type type,),
  start_all_to_all(call, from, PARPATH_BLOCKS(placed, from, own_counts, own_places, own_type),
                   PARPATH_BLOCKS(placed, into, counts, places, type), false))

PARPATH_COLLECTIVE(MPI_Alltoallw, MPI_Ialltoallw,
  (In from, Ints own_counts, Ints own_offsets, const Type* own_types, void* into, Ints counts, Ints offsets,
   const Type* types,),
  start_all_to_all(call, from, PARPATH_BLOCKS(typed, from, own_counts, own_offsets, own_types),
                   PARPATH_BLOCKS(typed, into, counts, offsets, types), false))

PARPATH_COLLECTIVE(MPI_Neighbor_allgather, MPI_Ineighbor_allgather,
  (In from, int own_count, Type own_type, void* into, int count, Type type,),
  start_with_neighbours(call, same_for_all({from, own_count, own_type}), PARPATH_BLOCKS(even, into, count, type)))

PARPATH_COLLECTIVE(MPI_Neighbor_allgatherv, MPI_Ineighbor_allgatherv,
  (In from, int own_count, Type own_type, void* into, Ints counts, Ints places, Type type,),
  start_with_neighbours(call, same_for_all({from, own_count, own_type}),
                        PARPATH_BLOCKS(placed, into, counts, places, type)))

PARPATH_COLLECTIVE(MPI_Neighbor_alltoall, MPI_Ineighbor_alltoall,
  (In from, int own_count, Type own_type, void* into, int count, Type type,),
  start_with_neighbours(call, PARPATH_BLOCKS(even, from, own_count, own_type), PARPATH_BLOCKS(even, into, count, type)))

PARPATH_COLLECTIVE(MPI_Neighbor_alltoallv, MPI_Ineighbor_alltoallv,
  (In from, Ints own_counts, Ints own_places, Type own_type, void* into, Ints counts, Ints places, Type type,),
  start_with_neighbours(call, PARPATH_BLOCKS(placed, from, own_counts, own_places, own_type),
                        PARPATH_BLOCKS(placed, into, counts, places, type)))

PARPATH_COLLECTIVE(MPI_Neighbor_alltoallw, MPI_Ineighbor_alltoallw,
  (In from, Ints own_counts, const MPI_Aint* own_offsets, const Type* own_types, void* into, Ints counts,
   const MPI_Aint* offsets, const Type* types,),
  start_with_neighbours(call, PARPATH_BLOCKS(typed, from, own_counts, own_offsets, own_types),
                        PARPATH_BLOCKS(typed, into, counts, offsets, types)))
// clang-format on
