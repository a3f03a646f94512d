#include "algorithms/single_source/collect_answer.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/runtime/collectives.hpp"
#include "algorithms/single_source/traceback.hpp"

namespace parpath {
namespace {

struct BestCopy {
  double cost;
  std::int64_t holder;  // As wide as the cost, so that no padding is sent.
};

std::vector<BestCopy> find_best_copies(Runtime& runtime, const Part& part, const Query& query,
                                       const Labels& labels) {
  std::vector<BestCopy> best;
  for (const GlobalNode target : query.targets) {
    const auto node = part.numbering.local(target);
    best.push_back({node ? labels.cost(*node) : unreached, runtime.rank()});
  }
  reduce_to_root(runtime, std::span(best),
                 [](BestCopy a, BestCopy b) { return b.cost < a.cost ? b : a; });
  return best;
}

std::vector<TargetAnswer> collect_targets(Runtime& runtime, const Part& part, const Query& query,
                                          const Labels& labels) {
  const auto best = find_best_copies(runtime, part, query, labels);
  const auto nearest = std::ranges::min_element(best, {}, &BestCopy::cost) - best.begin();

  std::vector<std::ptrdiff_t> answered;
  std::vector<PathEnd> ends;
  for (std::ptrdiff_t target = 0; runtime.rank() == 0 && target < std::ssize(best); ++target) {
    // Beyond the nearest target, a search for any of them leaves costs that are not final.
    if (best[target].cost == unreached || (query.reach == Reach::any && target != nearest))
      continue;
    answered.push_back(target);
    ends.push_back({query.targets[target], static_cast<Rank>(best[target].holder)});
  }

  auto paths = trace_paths(runtime, part.numbering, labels, ends);
  std::vector<TargetAnswer> answers(best.size());
  for (std::size_t i = 0; i < answered.size(); ++i) {
    answers[answered[i]] = {best[answered[i]].cost, std::move(paths[i])};
  }
  return answers;
}

DistanceSummary summarise(Runtime& runtime, std::span<const NodeId> places, const Labels& labels) {
  const auto add = [](DistanceSummary a, DistanceSummary b) {
    return DistanceSummary{a.reached + b.reached, a.sum + b.sum, std::max(a.max, b.max)};
  };
  DistanceSummary summary;
  for (const NodeId node : places) {
    const double cost = labels.cost(node);
    if (cost != unreached) summary = add(summary, {1, cost, cost});
  }
  runtime.charge(Work::label, places.size());
  reduce_to_root(runtime, std::span(&summary, 1), add);
  return summary;
}

}  // namespace

Answer collect_answer(Runtime& runtime, const Part& part, const Query& query, const Labels& labels,
                      bool went_everywhere) {
  Answer answer;
  if (!query.targets.empty()) answer.targets = collect_targets(runtime, part, query, labels);
  // Totals over a search that stopped at its targets would mean nothing, and take time.
  answer.distances = summarise(
      runtime, part.owned_places.first(went_everywhere ? part.owned_places.size() : 0), labels);
  return answer;
}

}  // namespace parpath
