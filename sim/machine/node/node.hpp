#pragma once

#include <queue>
#include <vector>

#include "sim/machine/node/host_costs.hpp"

namespace parpath {

/// What a core is doing, as far as the others of its node can feel it.
enum class Activity : std::uint8_t {
  busy,
  waiting,  ///< it spins, which keeps the core and leaves the memory alone
  absent    ///< its rank sleeps, or has ended
};

/// Counts the busy cores of one host through a run.
///
/// Cores run ahead of one another, so they report changes in no order. A question about some time
/// is asked only when all have come that far, and is answered by the changes before it.
class Node {
 public:
  /// All `count` ranks or threads begin busy.
  Node(const HostCosts& costs, int count);

  /// Whether the prices can differ from those in HostCosts.
  bool crowds_work() const { return crowds_work_; }
  bool crowds_messages() const { return crowds_messages_; }

  Crowd first_crowd() const { return first_crowd_; }

  /// Gives the number by which a core measures.
  std::size_t add_core();

  void on_change(Time at, Activity from, Activity to);

  Crowd crowd_at(Time now);

  /// The mean from the core's last `start_measuring` until now.
  void start_measuring(std::size_t core, Time at);
  Crowd mean_crowd(std::size_t core, Time now);

 private:
  static constexpr std::size_t no_core = SIZE_MAX;

  struct Change {
    friend bool operator>(const Change& a, const Change& b) { return a.at > b.at; }

    Time at;
    int busy;
    int running;
    std::size_t measuring_core;
  };

  /// The counts summed over time, in core-nanoseconds.
  struct Totals {
    Time until{};
    std::int64_t busy = 0;
    std::int64_t running = 0;
  };

  void add_up_to(Time time);
  void advance_to(Time now);

  Crowd first_crowd_;
  bool crowds_work_;
  bool crowds_messages_;
  int busy_;
  int running_;
  Totals totals_;
  std::vector<Totals> totals_at_start_;
  std::priority_queue<Change, std::vector<Change>, std::greater<>> changes_;
};

}  // namespace parpath
