#include "scenarios/query/single_source/verify_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace parpath {
namespace {

class Verifier {
 public:
  Verifier(const Reference& reference, const Query& query) : reference_(reference), query_(query) {
    std::vector<ExplicitGraph::Start> starts;
    starts.reserve(query.sources.size());
    for (const Source& source : query.sources) {
      starts.push_back({reference.node_of(source.node), source.starting_cost});
    }
    distances_ = reference.graph->distances_from(starts);

    if (query.targets.empty() || query.reach == Reach::everywhere) return;
    const auto cost_of = [&](GlobalNode node) { return true_cost(node); };
    max_cost_ = true_cost(query.reach == Reach::any ? std::ranges::min(query.targets, {}, cost_of)
                                                    : std::ranges::max(query.targets, {}, cost_of));
  }

  void check_targets(const std::vector<TargetAnswer>& answers) {
    const bool any = query_.reach == Reach::any;
    if (any && !answers.empty()) {
      expect(std::ranges::min_element(answers, {}, &TargetAnswer::cost)->cost, max_cost_,
             "the cost to the nearest target");
    }
    for (std::size_t i = 0; i < answers.size(); ++i) {
      if (any && answers[i].cost == unreached) continue;
      const std::string name = fmt::format("target {}", i + 1);
      expect(answers[i].cost, true_cost(query_.targets[i]), "the cost to " + name);
      if (answers[i].cost != unreached) check_path(answers[i], query_.targets[i], name);
    }
  }

  void check_summary(const DistanceSummary& found) {
    if (max_cost_ != unreached) return;
    DistanceSummary truth;
    for (const double cost : std::span(distances_).first(reference_.site_count)) {
      if (cost != unreached)
        truth = {truth.reached + 1, truth.sum + cost, std::max(truth.max, cost)};
    }
    if (found.reached != truth.reached) {
      fail(
          fmt::format("{} were reached, but Boost.Graph reaches {}", found.reached, truth.reached));
    }
    expect(found.sum, truth.sum, "the sum of the distances");
    expect(found.max, truth.max, "the greatest distance");
  }

  void check_costs(const RankCosts& rank, std::size_t rank_number) {
    rank.numbering.for_each([&](NodeId local, GlobalNode global) {
      const double found = rank.costs[local];
      if (found == unreached && rank.is_ghost(global)) return;
      const double truth = true_cost(global);
      // A ghost's cost, or one beyond the targets, may be left too high, but never too low.
      if (found >= truth &&
          (rank.is_ghost(global) || (truth >= max_cost_ * (1 - verify_tolerance) && found > truth)))
        return;
      ++verification_.costs_checked;
      if (costs_agree(found, truth)) return;
      expect(found, truth,
             fmt::format("the cost of node {} on rank {}", index_of(global), rank_number));
    });
  }

  const Verification& verification() const { return verification_; }

 private:
  double true_cost(GlobalNode node) const { return distances_[reference_.node_of(node)]; }

  void check_path(const TargetAnswer& answer, GlobalNode target, const std::string& name) {
    const auto& path = answer.path;
    if (path.empty() || path.back() != target) return fail("the path does not end at " + name);
    double cost = unreached;
    for (const Source& source : query_.sources) {
      if (source.node == path.front()) cost = std::min(cost, source.starting_cost);
    }
    if (cost == unreached) return fail("the path to " + name + " does not begin at a source");

    for (std::size_t step = 1; step < path.size(); ++step) {
      const auto arc = reference_.graph->arc_cost(reference_.node_of(path[step - 1]),
                                                  reference_.node_of(path[step]));
      if (!arc) return fail(fmt::format("step {} of the path to {} is no arc", step, name));
      cost += *arc;
    }
    expect(cost, true_cost(target), "the sum of the arcs on the path to " + name);
    ++verification_.paths_checked;
  }

  void expect(double found, double truth, const std::string& what) {
    if (!costs_agree(found, truth))
      fail(fmt::format("{} is {}, but Boost.Graph has {}", what, found, truth));
  }

  void fail(const std::string& fault) { verification_.fail(fault); }

  const Reference& reference_;
  const Query& query_;
  std::vector<double> distances_;
  double max_cost_ = unreached;
  Verification verification_;
};

}  // namespace

Verification verify(const Reference& reference, const Query& query, const Answer& answer,
                    std::span<const RankCosts> costs) {
  Verifier verifier(reference, query);
  verifier.check_targets(answer.targets);
  verifier.check_summary(answer.distances);
  for (std::size_t rank = 0; rank < costs.size(); ++rank) verifier.check_costs(costs[rank], rank);
  return verifier.verification();
}

}  // namespace parpath
