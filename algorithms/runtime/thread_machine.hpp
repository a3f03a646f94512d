#pragma once

#include <cstdint>
#include <functional>

#include "algorithms/runtime/counts.hpp"
#include "algorithms/runtime/witness.hpp"

namespace parpath {

/// Shared data is aligned to this, so that what shares a line does not depend on the allocator.
constexpr std::size_t cache_line_bytes = 64;

enum class Access : std::uint8_t {
  load_relaxed,   ///< a read that may be a little out of date
  store_relaxed,  ///< a write that no thread relies on seeing at once
  read,
  write,
  update,  ///< both, as one atomic step
};

enum class Waiting : std::uint8_t { for_lock, for_work };

/// One thread's place on a real or a simulated shared-memory machine. Kernels reach it only through
/// a Thread.
class ThreadMachine {
 public:
  virtual ~ThreadMachine() = default;

  virtual Rank rank() const = 0;
  virtual Rank rank_count() const = 0;

  /// Whether it wants to be told of each access. A real memory needs no telling.
  virtual bool follows_accesses() const { return false; }
  virtual void before(Access /*access*/, const void* /*word*/) {}
  virtual std::uint64_t line_moves() const { return 0; }

  /// `is_over` reads the word, and has just said no.
  virtual void wait_until(const void* word, Waiting waiting,
                          const std::function<bool()>& is_over) = 0;
  virtual void barrier() = 0;

  /// Since the start of the search.
  virtual TimeSplit time_spent() = 0;

  virtual Witness& witness() { return nobody_; }

 private:
  Witness nobody_;
};

}  // namespace parpath
