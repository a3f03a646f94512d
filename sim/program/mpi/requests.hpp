#pragma once

#include <functional>
#include <set>
#include <span>

#include "sim/program/check/buffer_watch.hpp"
#include "sim/program/mpi/objects/handle_table.hpp"
#include "sim/program/mpi/operation.hpp"

namespace parpath {

/// An operation that has been started, and the buffers that the program must leave alone meanwhile.
struct Started {
  Pending pending;
  Watches watches{};
};

struct UserRequest {
  /// The functions of a generalised request, which the program completes itself.
  struct Callbacks {
    MPI_Grequest_query_function* query;
    MPI_Grequest_free_function* free;
    MPI_Grequest_cancel_function* cancel;
    void* state;
  };

  bool is_active() const { return active.pending.operation != nullptr; }
  bool is_complete() const { return is_active() && active.pending->is_done(); }
  bool is_unfinished() const { return is_active() && !is_complete(); }

  /// Of a generalised request, as it ends.
  void call_free_function() const;

  Started active{};
  std::function<Started()> start{};  ///< of a persistent one
  std::optional<Callbacks> callbacks{};
  std::shared_ptr<MpiObject> subject{};  ///< whose error handler is its own
  CallSite started_by{};
  bool was_cancelled = false;
  bool is_freed = false;  ///< a generalised request that the program has yet to complete

  MPI_Request handle = MPI_REQUEST_NULL;
  const MPI_Request* home = nullptr;  ///< where the program was last seen to keep the handle
};

/// One rank's requests.
///
/// MPI_Waitany and its kin are called once for each request of a long array, so they must not read
/// it all each time. Requests are therefore filed by the address of their handles. The program may
/// move a handle, so the array is read again: at each call if it is short, and else so seldom that
/// the cost for each call stays the same.
class Requests {
 public:
  using Handles = std::span<MPI_Request>;

  void add(UserRequest request, MPI_Request* handle);
  void activate(UserRequest& request, Started started);

  /// Ends its present operation. Unless it is to be kept, it is freed, and the handle set to null.
  void deactivate(MPI_Request& handle, bool is_kept);

  /// Null for MPI_REQUEST_NULL.
  UserRequest* find(MPI_Request handle) const {
    return handle == MPI_REQUEST_NULL ? nullptr : table[handle].get();
  }

  /// After its operation has begun or become complete.
  void on_change(const UserRequest& request);

  struct Survey {
    std::vector<int> complete;                ///< their indices, the lowest first
    const UserRequest* unfinished = nullptr;  ///< one that is, if there is any
  };

  Survey survey(Handles handles, std::size_t most_complete);

  /// Whether the last survey may have missed a complete request. The next then reads the whole
  /// array.
  bool doubts_survey();

  HandleTable<MPI_Request, UserRequest> table{"request", MPI_ERR_REQUEST};

  /// Receives that the program has freed before they were complete.
  std::vector<std::weak_ptr<Operation>> abandoned;

 private:
  using Filed = std::set<std::pair<const MPI_Request*, MPI_Request>>;

  void unfile(const UserRequest& request);
  void move(UserRequest& request, const MPI_Request* home);
  void look_at(const MPI_Request& slot);
  void read_all(Handles handles);
  std::optional<std::vector<int>> filed_in(Filed& filed, Handles handles, std::size_t most);

  Filed complete_;
  Filed unfinished_;
  const MPI_Request* last_read_ = nullptr;  ///< the array that was last read whole
  std::vector<MPI_Request> as_last_read_;   ///< those of its handles that are still filed there
  const MPI_Request* last_emptied_ = nullptr;
  std::size_t slots_earned_ = 1 << 20;  ///< towards reading a whole array again
  bool is_in_doubt_ = false;
};

}  // namespace parpath
