#pragma once

#include <mpi.h>

#include <map>
#include <memory>
#include <vector>

#include "algorithms/support/ids.hpp"

namespace parpath {

/// What one rank knows of a communicator.
struct Communicator {
  Rank in_world(int member) const { return members == nullptr ? member : (*members)[member]; }

  /// Ends the run unless `member` is one.
  int checked(int member) const;

  /// For the messages of the next collective call, which no other call can receive.
  Communicator next_collective();

  std::uint64_t context = 0;  ///< the same on all its members, and on no other communicator
  int rank = 0;
  int size = 0;
  std::shared_ptr<const std::vector<Rank>> members;  ///< null for the world
  bool is_collective = false;
  std::uint64_t collective_count = 0;
};

/// One rank's communicators, by SMPI's handles.
class Communicators {
 public:
  Communicator& operator[](MPI_Comm handle);

  /// All members must give the same `origin`, which no earlier communicator of theirs had.
  void add(MPI_Comm handle, std::uint64_t origin);
  void remove(MPI_Comm handle) { known_.erase(handle); }

  /// For the members of `group`, which make a communicator without the rest of `parent`.
  Communicator among(MPI_Group group, const Communicator& parent, int tag);

 private:
  std::map<MPI_Comm, Communicator> known_;
  std::map<std::uint64_t, std::uint64_t> meetings_;  ///< how often each group has met
};

}  // namespace parpath
