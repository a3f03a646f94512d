#include "algorithms/near_shortest/estimate.hpp"

#include "algorithms/near_shortest/split_tree.hpp"
#include "algorithms/support/random.hpp"

namespace parpath {
namespace {

struct Delegate {
  std::uint64_t stratum;
  SplitTree::Twig twig;
  double weight;  ///< how many it stands for
};

/// Merges each run of delegates that `are_alike(place of its first, place of another)`.
void merge_runs(std::vector<Delegate>& delegates, Random& random, const auto& are_alike) {
  std::vector<Delegate> merged;
  for (std::size_t first = 0, i = 0; i < delegates.size(); ++i) {
    if (i == 0 || !are_alike(first, i)) {
      merged.push_back(delegates[first = i]);
      continue;
    }
    merged.back().weight += delegates[i].weight;
    if (random.chance(delegates[i].weight / merged.back().weight))
      merged.back().twig = delegates[i].twig;
  }
  delegates = std::move(merged);
}

}  // namespace

std::optional<double> estimate_path_count(const Corridor& corridor) {
  constexpr double slack_classes = 24;
  constexpr std::size_t most_a_level = 600;
  constexpr std::uint64_t most_steps = 10'000'000;
  if (corridor.empty() || corridor.source == Corridor::target) return corridor.empty() ? 0 : 1;

  SplitTree tree(corridor);
  Random random(1);
  double count = 0;
  std::vector<std::pair<std::uint32_t, double>> level{{0, 1}};
  while (!level.empty() && tree.steps() < most_steps) {
    std::vector<Delegate> next;
    for (const auto& parent : level) {
      tree.for_each_child(parent.first, [&](const SplitTree::Twig& child) {
        const double share = corridor.slack > 0 ? child.slack / corridor.slack : 0;
        if (child.node == Corridor::target) {
          count += parent.second;
        } else {
          next.push_back({static_cast<std::uint64_t>(share * slack_classes) << 32 | child.node,
                          child, parent.second});
        }
      });
    }
    std::ranges::stable_sort(next, {}, &Delegate::stratum);
    merge_runs(next, random,
               [&](std::size_t a, std::size_t b) { return next[a].stratum == next[b].stratum; });
    const std::size_t run = next.size() / most_a_level + 1;
    merge_runs(next, random, [&](std::size_t a, std::size_t b) { return b - a < run; });
    level.clear();
    for (const Delegate& delegate : next)
      level.emplace_back(tree.add(delegate.twig), delegate.weight);
  }
  return level.empty() && count >= 1 && std::isfinite(count) ? std::optional(count) : std::nullopt;
}

}  // namespace parpath
