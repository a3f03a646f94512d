#include "sim/kernel/observer/causality.hpp"

namespace parpath {

// The first of `messages_` stands for none: the cause of a cost that came from a source here.
CausalityLedger::CausalityLedger(Rank rank, NodeNumbering numbering, bool is_told_of_corrections,
                                 bool keep_list)
    : rank_(rank),
      numbering_(numbering),
      is_told_of_corrections_(is_told_of_corrections),
      keeps_list_(keep_list),
      nodes_(numbering.node_count()),
      histories_(keep_list || !is_told_of_corrections ? numbering.node_count() : 0),
      messages_(1) {}

void CausalityLedger::on_processed(NodeId node, double cost, NodeId cost_from, Time now,
                                   Time compute) {
  on_turned_away(compute);
  if (!is_told_of_corrections_) on_corrected(node, cost);
  in_hand_ = node;
  taken_at_compute_ = compute;
  if (histories_.empty()) return;
  present_cause_ = histories_[cost_from].cause;
  histories_[node] = {now, cost, present_cause_};
}

void CausalityLedger::on_swept(std::span<const Offer> nodes, Time now, Time compute) {
  const Time each = (compute - std::exchange(taken_at_compute_, compute)) / std::ssize(nodes);
  const auto work_ns = static_cast<float>(each.count());
  for (const Offer& taken : nodes) {
    on_corrected(taken.node, taken.cost);
    nodes_[taken.node].work_ns = work_ns;
    histories_[taken.node] = {now, taken.cost, 0};
  }
}

void CausalityLedger::on_updates_received(const Envelope& envelope) {
  if (histories_.empty() || !is_told_of_corrections_) return;
  present_cause_ = static_cast<std::uint32_t>(messages_.size());
  messages_.push_back(envelope);
}

void CausalityLedger::on_corrected(NodeId node, double cost) {
  if (!histories_.empty()) histories_[node].cause = present_cause_;
  NodeAccount& account = nodes_[node];
  if (account.work_ns == not_processed) return;

  const Time wasted(static_cast<std::int64_t>(account.work_ns));
  total_.add({1, wasted});
  account = {not_processed, account.wasted_ns + account.work_ns, account.errors + 1};
  if (!keeps_list_) return;
  errors_.push_back({rank_, numbering_.global(node), histories_[node].processed_at,
                     histories_[node].cost, cost, wasted, messages_[present_cause_]});
}

void CausalityLedger::on_terminated(std::span<const double> costs, Time compute) {
  if (is_told_of_corrections_) return;
  on_turned_away(compute);
  histories_.for_each([&](NodeId node, const NodeHistory& history) {
    if (node < costs.size() && costs[node] < history.cost) on_corrected(node, costs[node]);
  });
}

void CausalityLedger::report(Observation& observation) const {
  observation.waste_of_rank.push_back(total_);
  nodes_.for_each([&](NodeId node, const NodeAccount& account) {
    if (account.errors == 0) return;
    observation.waste_of_node.push_back(
        {numbering_.global(node),
         {account.errors, Time(static_cast<std::int64_t>(account.wasted_ns))}});
  });
  observation.causality_errors.insert(observation.causality_errors.end(), errors_.begin(),
                                      errors_.end());
}

}  // namespace parpath
