#include "scenarios/query/sites/site_matrix.hpp"

#include "scenarios/query/rank_output.hpp"

namespace parpath {

SiteMatrix::SiteMatrix(const SitesTask& task, const JobFolder& folder, Rank rank_count)
    : costs(task.sources.size(), std::vector<double>(task.targets.size())),
      paths(task.sources.size()) {
  for (Rank rank = 0; rank < rank_count; ++rank) {
    RankOutput output(folder, rank);
    const auto read = [&]<class T>(std::span<T> values) {
      if (!output.read(values)) throw run_failed("the output of rank {} ends early", rank);
    };
    for (std::size_t from = rank; from < costs.size(); from += rank_count) {
      for (double& cost : costs[from]) {
        read(std::span(&cost, 1));
        if (!task.traces_paths) continue;
        std::uint32_t length = 0;
        if (cost != unreached) read(std::span(&length, 1));
        read(std::span(paths[from].emplace_back(length)));
      }
    }
  }
}

Verification SiteMatrix::verify(const SitesTask& task, const Reference& reference) const {
  Verification check;
  for (std::size_t from = 0; from < costs.size(); ++from) {
    throw_if_interrupted();
    const auto truth =
        reference.graph->distances_from({{{reference.node_of(task.sources[from]), 0}}});
    for (std::size_t to = 0; to < task.targets.size(); ++to, ++check.costs_checked) {
      const auto expect = [&](double found, const char* what) {
        if (const double right = truth[reference.node_of(task.targets[to])];
            !costs_agree(found, right))
          check.fail(fmt::format("{} in row {} and column {} is {}, but Boost.Graph has {}", what,
                                 from + 1, to + 1, found, right));
      };
      expect(costs[from][to], "the cost");
      if (!task.traces_paths || paths[from][to].empty()) continue;
      const std::vector<GlobalNode>& path = paths[from][to];
      double sum =
          path.front() == task.sources[from] && path.back() == task.targets[to] ? 0 : unreached;
      for (std::size_t step = 1; step < path.size(); ++step)
        sum += reference.graph
                   ->arc_cost(reference.node_of(path[step - 1]), reference.node_of(path[step]))
                   .value_or(unreached);
      expect(sum, "the sum of the path's arcs");
      ++check.paths_checked;
    }
  }
  return check;
}

}  // namespace parpath
