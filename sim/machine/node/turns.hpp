#pragma once

#include <set>
#include <simgrid/s4u/Semaphore.hpp>
#include <vector>

#include "algorithms/support/ids.hpp"
#include "sim/protocol/time.hpp"

namespace parpath {

/// Lets simulated threads run one at a time, always the one whose clock is furthest behind. So what
/// they do to shared memory happens in the order of simulated time, with ties going to the lower
/// rank.
class Turns {
 public:
  explicit Turns(Rank thread_count) : semaphores_(thread_count) {}

  /// Returns when all have joined, and it is this thread's turn.
  void join(Rank rank) {
    semaphores_[rank] = simgrid::s4u::Semaphore::create(0);
    make_ready(rank, {});
    if (++joined_ == semaphores_.size()) pass_on();
    semaphores_[rank]->acquire();
  }

  /// Returns when no thread that could run is at an earlier time.
  void await(Rank rank, Time now) {
    if (ready_.empty() || std::pair(now, rank) < *ready_.begin()) return;
    make_ready(rank, now);
    block(rank);
  }

  /// Returns when another has made this thread ready, and it is its turn.
  void block(Rank rank) {
    pass_on();
    semaphores_[rank]->acquire();
  }

  void make_ready(Rank rank, Time at) { ready_.emplace(at, rank); }

  void pass_on() {
    if (!ready_.empty()) semaphores_[ready_.extract(ready_.begin()).value().second]->release();
  }

 private:
  std::vector<simgrid::s4u::SemaphorePtr> semaphores_;
  std::set<std::pair<Time, Rank>> ready_;
  std::size_t joined_ = 0;
};

}  // namespace parpath
