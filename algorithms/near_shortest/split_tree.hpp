#pragma once

#include <optional>
#include <span>
#include <vector>

#include "algorithms/near_shortest/branch.hpp"
#include "algorithms/near_shortest/paths_task.hpp"

namespace parpath {

/// The beginnings of all near-shortest paths, grown breadth first: Medrano and Church's trie.
class SplitTree {
 public:
  struct Twig {
    double slack;
    NodeId node;
    NodeId lowest;  ///< the least node on the way here, this one included
    std::uint32_t parent;
    std::uint32_t depth;
  };

  explicit SplitTree(const Corridor& corridor, SplitRule rule = {});

  /// Grows a level. False if there was no leaf to grow.
  bool expand(double threshold);

  std::size_t leaf_count() const { return leaves_.size(); }
  const Twig& leaf(std::size_t index) const { return twigs_[leaves_[index]]; }
  Branch branch_at(std::uint32_t leaf) const;
  std::uint64_t steps() const { return steps_; }

  /// Calls `visit` with each way to go on by one arc without a loop.
  void for_each_child(std::uint32_t twig, const auto& visit) {
    const Twig parent = twigs_[twig];
    corridor_.for_each_arc(parent.node, parent.slack, [&](const Corridor::Arc& arc) {
      ++steps_;
      if (arc.head >= parent.lowest && passes_through(twig, arc.head)) return;
      visit(Twig{parent.slack - arc.detour, arc.head, std::min(parent.lowest, arc.head), twig,
                 parent.depth + 1});
    });
  }

  std::uint32_t add(const Twig& twig);

 private:
  bool passes_through(std::uint32_t twig, NodeId node);

  const Corridor& corridor_;
  std::vector<Twig> twigs_;
  std::vector<std::uint32_t> leaves_;
  std::uint64_t steps_ = 0;
};

/// Fills in what the user has left open, so that the schedule gets as many leaves as suits it.
SplitRule choose_split(const Corridor& corridor, PathSchedule schedule, Rank rank_count,
                       std::optional<std::uint32_t> levels, std::optional<double> threshold);

}  // namespace parpath
