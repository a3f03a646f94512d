// All ranks share one address space, so an access to a window is made at once, which the standard
// allows. Its time is paid by the call that completes it.
#pragma once

#include <map>

#include "sim/program/check/epochs.hpp"
#include "sim/program/check/open_accesses.hpp"
#include "sim/program/mpi/library.hpp"

namespace parpath {

/// One rank's memory in a window.
struct Exposed {
  MPI_Aint start = 0;
  MPI_Aint size = 0;
  int unit = 1;
  int sharers = 0;                          ///< -1 while a rank holds the exclusive lock
  std::map<MPI_Aint, MPI_Aint> attached{};  ///< to a dynamic window: each start, and its end
  std::shared_ptr<Buffer> allocated{};
  OpenAccesses accesses{};
};

/// One rank's view of a window. Its functions are that rank's, and those that wait let others run.
struct Window : MpiObject {
  /// A collective of `parent`.
  Window(CommObject& parent, int its_flavor, Exposed memory);

  /// Until the data have gone to the target and its answer has come. `on_end` is told when that is.
  void start_round_trip(int target, std::size_t bytes_out, std::size_t bytes_back,
                        std::function<void(Time)> on_end = {});
  void await_round_trips() const;

  /// The memory that an access names. It fails if any of that lies outside the window.
  TypedBuffer memory_at(int target, MPI_Aint displacement, int count, MPI_Datatype type) const;

  /// What this rank has started towards one target.
  struct Outstanding {
    OpenAccesses::BatchPointer batch;
    Watches watches;
  };

  /// Checks the epoch, and may wait for the target's MPI_Win_post.
  Outstanding& begin_access(int target);

  /// Completes the accesses to a target, or to Epochs::all_targets: only at this end, or at both.
  void flush(int target, bool is_local);

  void fence();
  void lock(int target, bool is_exclusive);
  void unlock(int target);

  // Synchronisation among a few ranks, by empty messages.
  void post(const Group& origins);
  void start(const Group& targets);
  void complete();
  bool has_heard_all_origins();

  Communicator comm;
  int flavor;
  Exposed own;
  std::vector<Exposed*> all;
  Epochs epochs;

 private:
  void share_memory();
  int member(Rank in_world) const;

  Communicator signals_;
  std::map<int, Outstanding> outstanding_;
  std::map<int, Pending> posts_awaited_;  ///< by target
  std::vector<Pending> completions_awaited_;
  Time complete_at_{};
  int round_trips_under_way_ = 0;
};

}  // namespace parpath
