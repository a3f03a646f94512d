#pragma once

#include <optional>

#include "sim/program/mpi/objects/group.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

/// What one rank needs to send and receive within a communicator.
struct Communicator {
  /// All members must give the same `origin`, which no earlier communicator of theirs had.
  static Communicator among(GroupPointer group, Rank own, std::uint64_t origin,
                            GroupPointer remote = nullptr);

  bool is_inter() const { return remote != nullptr; }

  /// Those whom its messages go to: the other group, if there are two.
  const Group& peers() const { return is_inter() ? *remote : *group; }

  /// Fails with that code unless `peer` is one.
  int checked(int peer, int code = MPI_ERR_RANK) const;
  Rank in_world(int peer) const { return peers().members[checked(peer)]; }

  /// For the messages of the next collective call, which no other call can receive.
  Communicator next_collective();

  /// Of such a call: a context that other MPI functions do not have. Ranks that are in different
  /// ones then wait for ever, and are reported.
  Communicator for_this_function() const;

  /// Another context, for the same ranks.
  Communicator apart(std::uint64_t purpose) const;

  /// Of an intercommunicator: this rank's own group alone, and both groups as one.
  Communicator own_side() const;
  Communicator both_sides() const;

  std::uint64_t context = 0;  ///< the same on all its members, and on no other communicator
  int rank = 0;
  int size = 0;
  GroupPointer group;
  GroupPointer remote{};
  bool is_collective = false;      ///< its messages are MPI's own, and not the program's
  std::optional<CallSite> call{};  ///< of the collective, whose steps may be taken in later calls
  std::uint64_t collective_count = 0;
};

}  // namespace parpath
