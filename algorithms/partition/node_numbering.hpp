#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "algorithms/support/ids.hpp"

namespace parpath {

/// Consecutive nodes of the whole graph that are consecutive on a rank too.
struct NodeRun {
  GlobalNode first_global;
  NodeId first_local;
  std::uint32_t count;
};

/// Gives the next local numbers to `count` nodes, which come after all earlier ones.
inline void append_nodes(std::vector<NodeRun>& runs, std::uint32_t first, std::uint32_t count) {
  if (count == 0) return;
  if (!runs.empty() && index_of(runs.back().first_global) + runs.back().count == first) {
    runs.back().count += count;
    return;
  }
  const NodeId next_local = runs.empty() ? 0 : runs.back().first_local + runs.back().count;
  runs.push_back({GlobalNode{first}, next_local, count});
}

/// Translates between a rank's numbers and the whole graph's. Both rise together.
class NodeNumbering {
 public:
  explicit NodeNumbering(std::span<const NodeRun> runs) : runs_(runs) {}

  std::span<const NodeRun> runs() const { return runs_; }

  NodeId node_count() const {
    return runs_.empty() ? 0 : runs_.back().first_local + runs_.back().count;
  }

  GlobalNode global(NodeId node) const {
    const NodeRun& run = *(std::ranges::upper_bound(runs_, node, {}, &NodeRun::first_local) - 1);
    return GlobalNode{index_of(run.first_global) + (node - run.first_local)};
  }

  /// Empty if the rank does not hold the node.
  std::optional<NodeId> local(GlobalNode node) const {
    const auto after = std::ranges::upper_bound(runs_, node, {}, &NodeRun::first_global);
    if (after == runs_.begin()) return std::nullopt;
    const NodeRun& run = *(after - 1);
    const std::uint32_t offset = index_of(node) - index_of(run.first_global);
    return offset < run.count ? std::optional(run.first_local + offset) : std::nullopt;
  }

  /// Calls `visit(local, global)` for every node.
  template <class Visit>
  void for_each(Visit visit) const {
    for (const NodeRun& run : runs_) {
      for (std::uint32_t i = 0; i < run.count; ++i) {
        visit(run.first_local + i, GlobalNode{index_of(run.first_global) + i});
      }
    }
  }

 private:
  std::span<const NodeRun> runs_;
};

}  // namespace parpath
