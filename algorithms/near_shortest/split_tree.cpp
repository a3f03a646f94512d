#include "algorithms/near_shortest/split_tree.hpp"

namespace parpath {
namespace {

std::uint32_t levels_for_a_leaf_a_rank(const Corridor& corridor, std::size_t rank_count) {
  SplitTree tree(corridor);
  std::uint32_t levels = 0;
  while (tree.expand(0) && tree.leaf_count() <= rank_count) ++levels;
  return levels;
}

}  // namespace

SplitTree::SplitTree(const Corridor& corridor, SplitRule rule) : corridor_(corridor) {
  if (corridor.empty()) return;
  leaves_.push_back(add({corridor.slack, corridor.source, corridor.source, 0, 0}));
  for (std::uint32_t level = 0; level < rule.levels && expand(rule.threshold);) ++level;
}

bool SplitTree::expand(double threshold) {
  bool has_grown = false;
  for (const std::uint32_t leaf : std::exchange(leaves_, {})) {
    const Twig& twig = twigs_[leaf];
    if (twig.node == Corridor::target || twig.slack < threshold * corridor_.slack) {
      leaves_.push_back(leaf);
      continue;
    }
    for_each_child(leaf, [&](const Twig& child) { leaves_.push_back(add(child)); });
    has_grown = true;
  }
  return has_grown;
}

std::uint32_t SplitTree::add(const Twig& twig) {
  constexpr std::size_t most_twigs = 20'000'000;
  if (twigs_.size() == most_twigs) {
    throw bad_input(
        "the split has over {} nodes by level {}; give fewer --levels or a higher --threshold",
        most_twigs, twig.depth);
  }
  twigs_.push_back(twig);
  return static_cast<std::uint32_t>(twigs_.size() - 1);
}

bool SplitTree::passes_through(std::uint32_t twig, NodeId node) {
  for (; twigs_[twig].node != node; twig = twigs_[twig].parent, ++steps_) {
    if (twig == 0 || twigs_[twig].lowest > node) return false;
  }
  return true;
}

Branch SplitTree::branch_at(std::uint32_t leaf) const {
  const Twig* twig = &twigs_[leaves_[leaf]];
  Branch branch{leaf, std::vector<Frame>(twig->depth + 1)};
  for (std::size_t depth = branch.frames.size(); depth-- > 0;) {
    branch.frames[depth] = {twig->slack, twig->node, 0};
    twig = &twigs_[twig->parent];
  }
  branch.frames.back().next_arc = corridor_.nodes[branch.frames.back().node].first_arc;
  return branch;
}

SplitRule choose_split(const Corridor& corridor, PathSchedule schedule, Rank rank_count,
                       std::optional<std::uint32_t> levels, std::optional<double> threshold) {
  constexpr double papers_threshold = 0.8;
  if (schedule == PathSchedule::steal) return {};
  if (schedule == PathSchedule::bfs)
    return {levels ? *levels : levels_for_a_leaf_a_rank(corridor, rank_count), 0};
  if (levels) return {*levels, threshold.value_or(papers_threshold)};

  // Stealing needs only a start; the others have nothing but small leaves to balance with.
  const std::size_t leaves_a_rank = schedule == PathSchedule::hybrid ? 1 : 64;
  const std::size_t wanted =
      rank_count == 1 ? 1 : std::min<std::size_t>(leaves_a_rank * rank_count, 16384);
  for (int fifths = 4;; --fifths) {
    SplitRule rule{0, threshold.value_or(fifths / 5.0)};
    SplitTree tree(corridor);
    while (tree.leaf_count() < wanted && tree.expand(rule.threshold)) ++rule.levels;
    if (tree.leaf_count() >= wanted || threshold || fifths == 0) return rule;
  }
}

}  // namespace parpath
