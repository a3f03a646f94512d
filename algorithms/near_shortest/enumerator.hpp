// ANSPR0: Carlyle and Wood's depth-first enumeration, as Medrano and Church give it.
//
// It keeps the slack, D - L(u) - d'(u), in place of L(u), and departs from the pseudo-code in two
// ways that change no result. Arcs are in order of their detours, so the first that is too long
// ends a node. And a path with too little slack ever to leave the tree again is found at once,
// without pushing its last nodes.
#pragma once

#include <optional>
#include <vector>

#include "algorithms/near_shortest/branch.hpp"
#include "algorithms/near_shortest/path_collector.hpp"

namespace parpath {

class Enumerator {
 public:
  struct Stint {
    std::uint64_t steps;
    std::uint64_t paths;
    bool was_at_limit;  ///< it has come to one more path than it was allowed
  };

  Enumerator(const Corridor& corridor, const PathsTask& task, Outlet& outlet);

  bool has_work() const { return depth_ > 0; }
  std::uint32_t leaf() const { return leaf_; }

  void take_up(const Branch& branch);

  /// Goes on from where it last stopped.
  Stint work(std::uint64_t most_steps, std::uint64_t most_paths);

  /// Gives up every other of the nodes that still have arcs to try, from the source on.
  std::optional<Branch> give_away_half();

  const PathTotals& totals() const { return totals_; }
  PathCollector& collector() { return collector_; }

 private:
  struct Entry {
    double slack;
    const Corridor::Arc* next_arc;
    NodeId node;
    NodeId lowest;  ///< no node below this one is on the stack
  };

  template <bool collects>
  Stint search(std::uint64_t most_steps, std::uint64_t most_paths);

  const Corridor& corridor_;
  PathCollector collector_;
  std::vector<Entry> stack_;
  std::size_t depth_ = 0;
  std::size_t unchanged_depth_ = 0;        ///< since the collector last saw the stack
  std::vector<std::uint8_t> is_on_stack_;  ///< the paper's tau
  std::uint32_t leaf_ = 0;
  PathTotals totals_;
};

}  // namespace parpath
