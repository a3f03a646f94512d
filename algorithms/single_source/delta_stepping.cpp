#include "algorithms/single_source/delta_stepping.hpp"

#include "algorithms/queue/candidate_list.hpp"
#include "algorithms/runtime/collectives.hpp"
#include "algorithms/single_source/delta_rule.hpp"
#include "algorithms/single_source/exchange.hpp"
#include "algorithms/single_source/frontier.hpp"

namespace parpath {
namespace {

class DeltaStepping final : public SearchState {
 public:
  DeltaStepping(Runtime& runtime, const Part& part, const Query& query, Labels& labels)
      : runtime_(runtime),
        part_(part),
        query_(query),
        labels_(labels),
        queue_(part.graph->node_count(),
               {.small_label_first = true, .large_label_last = true, .threshold = true}, {}),
        frontier_(runtime, part, labels, queue_),
        exchange_(runtime, part.border, labels) {
    runtime.witness().on_started(*this);
  }

  SearchEnd run() {
    ArcSample sample = ArcSample::of(*part_.graph, labels_.padded_costs(), runtime_);
    all_reduce(runtime_, std::span(&sample, 1), std::plus());
    DeltaRule rule(sample, runtime_.tuning());
    frontier_.start_from(query_.sources);

    Standing standing = confer();
    while (standing.least_cost < max_cost_) {
      queue_.raise_threshold(rule.next_threshold(standing));
      do {
        work_one_round();
        standing = confer();
      } while (standing.work_in_bucket > 0);
      bound_by_targets();
    }
    runtime_.witness().on_terminated();
    return {frontier_.counts(), max_cost_ == unreached};
  }

  Backlog backlog() const override { return frontier_.backlog(max_cost_, !exchange_.empty()); }
  std::span<const double> costs() const override { return labels_.costs(); }

 private:
  void work_one_round() {
    while (queue_.has_near_nodes()) {
      const NodeId node = frontier_.take();
      if (labels_.cost(node) >= max_cost_) continue;
      frontier_.relax(node, [&](NodeId shared_node) { exchange_.mark_changed(shared_node); });
    }
    exchange_.send_to_all_neighbours();
    for (const Rank neighbour : part_.border.neighbours()) {
      exchange_.receive_from(neighbour,
                             [&](Update update) { frontier_.receive(update, neighbour); });
    }
  }

  Standing confer() {
    const bool has_work = queue_.has_near_nodes();
    Standing standing{has_work ? unreached : queue_.least_far_cost(), has_work ? 1U : 0U,
                      frontier_.counts().processed, frontier_.counts().reinserted};
    frontier_.charge_queue();
    runtime_.witness().on_passive();
    all_reduce(runtime_, std::span(&standing, 1), std::plus());
    return standing;
  }

  void bound_by_targets() {
    if (query_.reach == Reach::everywhere) return;
    std::vector<double> costs;
    for (const GlobalNode target : query_.targets) {
      const auto node = part_.numbering.local(target);
      costs.push_back(node ? labels_.cost(*node) : unreached);
    }
    runtime_.charge(Work::label, costs.size());
    all_reduce(runtime_, std::span(costs), std::ranges::min);
    max_cost_ = bound_for(query_.reach, costs);
  }

  Runtime& runtime_;
  const Part& part_;
  const Query& query_;
  const Labels& labels_;
  CandidateList queue_;
  Frontier<CandidateList> frontier_;
  Exchange exchange_;
  double max_cost_ = unreached;
};

}  // namespace

SearchEnd search_by_delta_steps(Runtime& runtime, const Part& part, const Query& query,
                                Labels& labels) {
  return DeltaStepping(runtime, part, query, labels).run();
}

}  // namespace parpath
