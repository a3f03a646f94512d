#pragma once

#include <map>

#include "sim/program/mpi/types/typed_buffer.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

/// One rank's accesses to one target, until a flush, an unlock or a fence completes them.
struct AccessBatch {
  struct Put {
    TypedBuffer there;
    std::uint64_t fingerprint;
    CallSite call;
  };

  Rank origin;
  std::uint64_t fence_count;
  bool is_under_shared_lock;
  bool is_complete = false;
  std::uint64_t local_flush_count = 0;  ///< each completes the reads before it
  std::vector<Put> puts{};
};

/// The accesses to one rank's part of a window that are not complete yet. Ranks take their turns in
/// an order that agrees with their synchronisation. So if one access is still open when another is
/// made, nothing has ordered the two, and on a real machine they may happen at once.
class OpenAccesses {
 public:
  using BatchPointer = std::shared_ptr<AccessBatch>;

  struct Kind {
    bool writes;
    bool is_atomic;
  };

  /// Of the running rank's present call, once it has its effect. Unless `is_kept`, it is compared
  /// with earlier accesses only.
  void add(const BatchPointer& batch, const TypedBuffer& there, Kind kind, Rank target,
           bool is_kept);

  /// Reports bytes that were put, and that the target has itself changed since.
  void verify_puts(AccessBatch& batch, Rank target) const;

  /// The same for all batches, by the target as it comes to a fence.
  void verify_all_puts(std::uint64_t fence_count);

 private:
  struct Access {
    MPI_Aint end;
    Kind kind;
    CallSite call;
    BatchPointer batch;
    std::uint64_t local_flush_count;
  };

  static bool conflict(const Access& earlier, const Access& later);

  std::map<MPI_Aint, Access> latest_;                ///< by their first byte. No two overlap
  std::vector<std::weak_ptr<AccessBatch>> batches_;  ///< that have had puts
  bool has_had_conflict_ = false;
};

}  // namespace parpath
