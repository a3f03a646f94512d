#pragma once

#include <map>
#include <optional>

#include "sim/protocol/program.hpp"

namespace parpath {

/// One rank's epochs on one window: the spans, between two synchronising calls, in which it may
/// access other ranks' memory. Each function is told of the running rank's present call.
class Epochs {
 public:
  static constexpr int all_targets = -1;

  /// Fences that it has passed.
  std::uint64_t fence_count() const { return fence_count_; }

  /// Under a shared lock, a target may change bytes that are being put. No other epoch allows that.
  bool is_shared(int target) const;

  /// `is_started` if the target is in the group of its MPI_Win_start.
  void on_access(int target, bool is_started);

  void before_fence(int assertions) const;
  void after_fence(int assertions);
  void on_lock(int target, bool is_exclusive);
  void on_unlock(int target);
  void on_flush(int target) const;

  void on_start();
  void on_complete();
  void on_post();
  void require_posted() const;
  void on_wait();

  /// The window is freed, or the rank leaves MPI.
  void on_end();

 private:
  struct Lock {
    CallSite call;
    bool is_exclusive;
  };

  void require_none_open(bool but_locks) const;
  void require_none_unfenced() const;

  std::multimap<int, Lock> locks_;  ///< by target
  std::optional<CallSite> started_;
  std::optional<CallSite> posted_;
  bool is_fenced_ = false;
  std::optional<CallSite> unfenced_access_;  ///< that the next fence is to complete
  std::optional<CallSite> last_ending_;      ///< of an epoch
  std::uint64_t fence_count_ = 0;
};

}  // namespace parpath
