// What the calls of all collectives share.
#pragma once

#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/collectives/collectives.hpp"

namespace parpath {

/// One rank's call of a collective, while it reads the arguments and starts it.
class CollectiveCall {
 public:
  CollectiveCall(CommObject& its_object, bool is_blocking);

  /// Once, before it starts. Until then the call may be rejected, and has no effect.
  void agree_on(const Terms& terms) const;

  /// Gives the buffer back. That of a non-blocking call is watched from now on.
  TypedBuffer uses(Use use, TypedBuffer buffer);

  // `block_count` blocks of one array: all alike, each at its place, or each also of its own type.
  collective::TypedBuffers even_blocks(Use use, int block_count, const void* start, int items,
                                       MPI_Datatype type);
  collective::TypedBuffers placed_blocks(Use use, int block_count, const void* start,
                                         const int* items, const int* places, MPI_Datatype type);

  template <class Offset>
  collective::TypedBuffers typed_blocks(Use use, int block_count, const void* start,
                                        const int* items, const Offset* offsets,
                                        const MPI_Datatype* types) {
    collective::TypedBuffers blocks;
    for (int i = 0; i < block_count; ++i) {
      blocks.push_back(
          uses(use, {start, array_of(items, block_count)[i], array_of(types, block_count)[i],
                     array_of(offsets, block_count)[i]}));
    }
    return blocks;
  }

  /// Waits for it, or hands out its request.
  void finish(const Pending& started, MPI_Request* request);

  CommObject& object;
  Communicator comm;

 private:
  Communicator meeting_;
  bool is_blocking_;
  Watches watches_;
};

/// Makes the blocks of one side of a collective, for so many ranks. It is not called where MPI says
/// that those arguments mean nothing.
using BlockMaker = std::function<collective::TypedBuffers(Use, int block_count)>;

}  // namespace parpath

// NOLINTBEGIN(bugprone-macro-parentheses)
#define PARPATH_LIST(...) __VA_ARGS__

/// Defines the blocking function and the non-blocking one. The last argument starts the collective,
/// with the CollectiveCall `call`.
#define PARPATH_COLLECTIVE(blocking, immediate, parameters, ...)                 \
  int blocking(PARPATH_LIST parameters MPI_Comm handle) {                        \
    return timed_call(PARPATH_CALLER, handle, [&](CommObject& object) {          \
      CollectiveCall call(object, true);                                         \
      call.finish(__VA_ARGS__, nullptr);                                         \
    });                                                                          \
  }                                                                              \
  int immediate(PARPATH_LIST parameters MPI_Comm handle, MPI_Request* request) { \
    return timed_call(PARPATH_CALLER, handle, [&](CommObject& object) {          \
      CollectiveCall call(object, false);                                        \
      call.finish(__VA_ARGS__, request);                                         \
    });                                                                          \
  }

/// A BlockMaker, by one of the three functions of CollectiveCall.
#define PARPATH_BLOCKS(kind, ...) \
  [&](Use use, int block_count) { return call.kind##_blocks(use, block_count, __VA_ARGS__); }
// NOLINTEND(bugprone-macro-parentheses)
