#include "scenarios/query/near_shortest/paths_result.hpp"

namespace parpath {

PathsResult PathsResult::of(const Corridor& corridor, const PathsTask& task, const SplitTree& split,
                            std::uint32_t diverse_count, const Ran& ran) {
  PathsResult result;
  for (std::size_t i = 0; i < split.leaf_count(); ++i)
    result.leaves.push_back({split.leaf(i).depth, split.leaf(i).slack});
  result.crossings.resize(task.counts_crossings ? corridor.nodes.size() : 0);
  result.diverse = find_diverse_paths(corridor, diverse_count);
  if (!corridor.empty())
    corridor.complete(
        result.shortest.emplace(CorridorPath{corridor.slack, {corridor.source}}).nodes);

  for (Rank rank = 0; rank < std::ssize(ran.reports); ++rank) {
    const auto found = ran.reports[rank].read<PathsFindings>();
    if (rank == 0) result.totals = found.totals;
    const RankMeasures& measures = ran.measured.ranks[rank];
    const double s_a_step = measures.time.compute_s /
                            std::max(1.0, static_cast<double>(measures.work[Work::path_step]));
    for (const LeafWork& work : found.leaves) {
      Leaf& leaf = result.leaves[work.leaf];
      leaf.paths += work.paths;
      leaf.time_s += s_a_step * static_cast<double>(work.steps);
      if (leaf.ranks.empty() || leaf.ranks.back() != rank) leaf.ranks.push_back(rank);
    }
    std::ranges::transform(result.crossings, found.crossings, result.crossings.begin(),
                           std::plus());
    result.best.insert(result.best.end(), found.best.begin(), found.best.end());
    std::sort(result.best.begin(), result.best.end());
    result.best.resize(std::min<std::size_t>(result.best.size(), task.best));
  }
  return result;
}

std::vector<CorridorPath> PathsResult::paths_shown() const {
  std::vector<CorridorPath> paths = best;
  for (const DiversePath& one : diverse) paths.push_back(one.path);
  if (paths.empty() && shortest) paths.push_back(*shortest);
  return paths;
}

std::vector<ResolvedPlace> locate_path(const Input& input, const Corridor& corridor,
                                       const CorridorPath& path) {
  std::vector<ResolvedPlace> places;
  for (const NodeId node : path.nodes) places.push_back(input.locate(corridor.nodes[node].global));
  return places;
}

}  // namespace parpath
