#include "scenarios/verify/verify_all_pairs.hpp"

namespace parpath {

Verification verify_all_pairs(
    const Reference& reference, const AllPairsTotals& totals, std::span<const FoundPath> paths,
    const std::function<std::span<const double>(SiteId)>& distances_from) {
  // Negative arcs can cancel, and the error is then in proportion to them and not to the distance.
  const double most_negative = std::min(0.0, reference.graph->least_arc_cost());
  Verification check;
  const auto expect = [&](double found, double truth, double terms, const auto& what) {
    if (!costs_agree(found, truth) &&
        !(std::abs(found - truth) <= -most_negative * terms * verify_tolerance))
      check.fail(fmt::format("{} is {}, but Boost.Graph has {}", what(), found, truth));
  };

  DistanceSummary truth;
  for (SiteId from = 0; from < reference.site_count; ++from) {
    throw_if_interrupted();
    const std::vector<double> row = most_negative < 0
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
