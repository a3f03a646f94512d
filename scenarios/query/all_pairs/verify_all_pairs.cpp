#include "scenarios/query/all_pairs/verify_all_pairs.hpp"

namespace parpath {

Verification verify_all_pairs(
    const Reference& reference, const AllPairsTotals& totals, std::span<const FoundPath> paths,
    const std::function<std::span<const double>(SiteId)>& distances_from) {
  // Negative arcs can cancel, and leave a rounding error that is large beside the distance.
  const std::vector<double> costs = reference.graph->arcs().costs;
  const bool has_negative_arcs = std::ranges::any_of(costs, [](double cost) { return cost < 0; });
  double smallest_arc = has_negative_arcs ? unreached : 0;
  for (const double cost : costs)
    smallest_arc = cost == 0 ? smallest_arc : std::min(smallest_arc, std::abs(cost));
  Verification check;
  const auto expect = [&](double found, double truth, double terms, const auto& what) {
    if (!costs_agree(found, truth) && !(std::abs(found - truth) <= 1e-6 * smallest_arc * terms))
      check.fail(fmt::format("{} is {}, but Boost.Graph has {}", what(), found, truth));
  };

  DistanceSummary truth;
  for (SiteId from = 0; from < reference.site_count; ++from) {
    throw_if_interrupted();
    const std::vector<double> row = has_negative_arcs
                                        ? reference.graph->distances_by_bellman_ford(from)
                                        : reference.graph->distances_from({{{from, 0}}});
    const auto found = distances_from(from);
    for (SiteId to = 0; to < reference.site_count; ++to, ++check.costs_checked) {
      expect(found[to], row[to], 1,
             [&] { return fmt::format("the distance in row {} and column {}", from, to); });
      truth = truth + DistanceSummary::of(row[to]);
    }
  }
  const auto pairs = static_cast<double>(truth.reached);
  expect(static_cast<double>(totals.reached), pairs, 0, [] { return "the number of pairs"; });
  expect(totals.sum, truth.sum, pairs, [] { return "the sum of the distances"; });
  expect(totals.diameter, truth.max, 1, [] { return "the diameter"; });
  expect(distances_from(totals.from)[totals.to], truth.max, 1,
         [] { return "the distance between its ends"; });

  for (const FoundPath& path : paths) {
    expect(path.cost, cost_along(reference, path.steps), 1,
           [] { return "the cost of a path, arc by arc,"; });
    ++check.paths_checked;
  }
  return check;
}

}  // namespace parpath
