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
  std::vector<double> costs;
  for (const BestCopy& copy : best) costs.push_back(copy.cost);
  const auto answered =
      runtime.rank() == 0 ? targets_to_answer(query.reach, costs) : std::vector<std::size_t>();
  std::vector<PathEnd> ends;
  for (const std::size_t target : answered)
    ends.push_back({query.targets[target], static_cast<Rank>(best[target].holder)});

  auto paths = trace_paths(runtime, part.numbering, labels, ends);
  std::vector<TargetAnswer> answers(best.size());
  for (std::size_t i = 0; i < answered.size(); ++i) {
    answers[answered[i]] = {best[answered[i]].cost, std::move(paths[i])};
  }
  return answers;
}

DistanceSummary summarise(Runtime& runtime, std::span<const NodeId> places, const Labels& labels) {
  DistanceSummary summary;
  for (const NodeId node : places) summary = summary + DistanceSummary::of(labels.cost(node));
  runtime.charge(Work::label, places.size());
  reduce_to_root(runtime, std::span(&summary, 1), std::plus());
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
