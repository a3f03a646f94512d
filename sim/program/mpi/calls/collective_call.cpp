#include "sim/program/mpi/calls/collective_call.hpp"

namespace parpath {

CollectiveCall::CollectiveCall(CommObject& its_object, bool is_blocking)
    : object(its_object),
      comm(Communicator(its_object.comm).next_collective()),
      meeting_(comm),
      is_blocking_(is_blocking) {
  comm = meeting_.for_this_function();
}

void CollectiveCall::agree_on(const Terms& terms) const {
  ++object.comm.collective_count;
  // The two groups of an intercommunicator give different roots, and may give different counts.
  Process::running->execution.agreements.join(meeting_,
                                              comm.is_inter() ? Terms{{}, terms.op} : terms);
}

TypedBuffer CollectiveCall::uses(Use use, TypedBuffer buffer) {
  return is_blocking_ || use == Use::unwatched ? buffer : watched(std::move(buffer), use, watches_);
}

collective::TypedBuffers CollectiveCall::even_blocks(Use use, int block_count, const void* start,
                                                     int items, MPI_Datatype type) {
  const TypedBuffer first(start, items, type);
  if (first.is_in_place()) fail(MPI_ERR_BUFFER, "that buffer cannot be MPI_IN_PLACE");
  const TypedBuffer all = uses(use, first.items(0, MPI_Count{block_count} * items));
  collective::TypedBuffers blocks;
  for (int i = 0; i < block_count; ++i) blocks.push_back(all.items(MPI_Count{i} * items, items));
  return blocks;
}

collective::TypedBuffers CollectiveCall::placed_blocks(Use use, int block_count, const void* start,
                                                       const int* items, const int* places,
                                                       MPI_Datatype type) {
  const auto counts = array_of(items, block_count);
  const TypedBuffer origin(start, 0, type);
  // A null or an uncommitted type passes only if there are no items.
  if (std::ranges::count(counts, 0) < block_count) own_mpi().committed_type(type);
  if (origin.is_in_place()) fail(MPI_ERR_BUFFER, "that buffer cannot be MPI_IN_PLACE");
  collective::TypedBuffers blocks;
  for (int i = 0; i < block_count; ++i)
    blocks.push_back(uses(use, origin.items(array_of(places, block_count)[i], counts[i])));
  return blocks;
}

void CollectiveCall::finish(const Pending& started, MPI_Request* request) {
  started->awaited.kind = Awaited::Kind::collective;
  is_blocking_ ? void(wait_for(started)) : hand_out({started, std::move(watches_)}, request);
}

}  // namespace parpath
