#pragma once

#include <bitset>
#include <unordered_map>

#include "algorithms/runtime/style.hpp"
#include "sim/machine/node/turns.hpp"

namespace parpath {

/// The memory that the threads of one node share, for one run.
struct SharedMemory {
  struct Line {
    std::bitset<max_threads> holders;  ///< the threads that have it in their caches
    Time moving_until{};
    std::vector<Rank> waiters;
  };

  explicit SharedMemory(Rank thread_count) : turns(thread_count), wake_times(thread_count) {}

  Turns turns;
  std::unordered_map<std::uintptr_t, Line> lines;
  std::vector<Time> wake_times;
  std::vector<Rank> at_barrier;
};

}  // namespace parpath
