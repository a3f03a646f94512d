#include "scenarios/query/single_source/search_result.hpp"

#include "platforms/text/words.hpp"

namespace parpath {

SearchResult SearchResult::of(const Input& input, const SearchQuery& query,
                              std::optional<PartitionFacts> partition, const Answer* answer) {
  SearchResult result{partition, {}, {}};
  result.targets.resize(query.places.targets.size(), {{}, {}, "the run did not finish"});
  if (answer == nullptr) return result;

  const Reach reach = query.reach;
  const auto missed = std::ranges::count(answer->targets, unreached, &TargetAnswer::cost);
  const bool went_everywhere = missed == std::ssize(answer->targets) ||
                               (missed > 0 && reach == Reach::all) || reach == Reach::everywhere;
  if (went_everywhere) result.distances = answer->distances;

  for (std::size_t i = 0; i < answer->targets.size(); ++i) {
    TargetResult& target = result.targets[i];
    target.path = input.locate_all(answer->targets[i].path);
    if (answer->targets[i].cost != unreached) {
      target.cost = answer->targets[i].cost;
    } else if (went_everywhere) {
      target.why_no_cost =
          fmt::format("unreachable: no path leads there from a source; the search reached {} of {}",
                      with_commas(answer->distances.reached), input.facts.count_of_sites());
    } else {
      target.why_no_cost = "not the nearest";
    }
  }
  return result;
}

std::vector<FoundPath> SearchResult::paths(const Field& field) const {
  std::vector<FoundPath> found;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (!targets[i].cost) continue;
    FoundPath& path = found.emplace_back(FoundPath{i + 1, *targets[i].cost, targets[i].path, {}});
    for (const ResolvedPlace& step :
         field.costs.empty() ? std::span<const ResolvedPlace>() : path.steps)
      path.costs_so_far.push_back(field.costs[index_of(step.node)]);
  }
  return found;
}

}  // namespace parpath
