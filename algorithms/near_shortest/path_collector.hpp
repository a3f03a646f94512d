#pragma once

#include <vector>

#include "algorithms/near_shortest/paths_task.hpp"
#include "algorithms/runtime/outlet.hpp"

namespace parpath {

/// Keeps what the user wants of the paths themselves. It hears only how each differs from the last,
/// so that a path costs it little more than it cost to find.
class PathCollector {
 public:
  PathCollector(const Corridor& corridor, const PathsTask& task, Outlet& outlet);

  bool wants_paths() const { return task_.best > 0 || task_.counts_crossings || task_.lists_paths; }

  /// The path is the first `kept` nodes of the last, then `added`, and the tree's path from `head`.
  void take(std::size_t kept, const auto& added, NodeId head, double slack_left) {
    cut_back_to(kept);
    for (const NodeId node : added) path_.push_back(node);
    if (path_.back() != Corridor::target) path_.push_back(head);
    on_path(kept, slack_left);
  }

  /// Once, at the end.
  void hand_in(PathsFindings& findings);

 private:
  void cut_back_to(std::size_t length);
  void on_path(std::size_t kept, double slack_left);
  void keep_if_among_best(double slack_left);

  const Corridor& corridor_;
  const PathsTask& task_;
  Outlet& outlet_;
  std::vector<NodeId> path_;
  std::uint64_t count_ = 0;
  std::vector<std::uint64_t> count_on_entering_;  ///< for each node of `path_`
  std::vector<std::uint64_t> crossings_;
  std::vector<std::uint64_t> endings_;  ///< of the paths that go on from a node along the tree
  std::vector<CorridorPath> best_;      ///< a heap, with the worst on top
  CorridorPath candidate_;
};

}  // namespace parpath
