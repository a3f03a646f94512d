#include "algorithms/single_source/cost_token.hpp"

#include <algorithm>

namespace parpath {

CostToken::CostToken(Runtime& runtime, const Query& query, const NodeNumbering& numbering)
    : runtime_(runtime), reach_(query.reach), target_costs_(query.targets.size(), unreached) {
  for (std::uint32_t target = 0; target < query.targets.size(); ++target) {
    if (const auto node = numbering.local(query.targets[target])) {
      targets_here_.emplace_back(*node, target);
    }
  }
  std::ranges::sort(targets_here_);
}

void CostToken::announce_if_target(NodeId node, double cost) {
  const auto node_of = [](const auto& entry) { return entry.first; };
  for (const auto& entry : std::ranges::equal_range(targets_here_, node, {}, node_of)) {
    learn_and_pass_on({cost, entry.second, runtime_.rank()});
  }
}

void CostToken::learn_and_pass_on(const Token& token) {
  // A token that is no news stops here: one at least as good has gone ahead of it.
  if (token.cost >= target_costs_[token.target]) return;
  target_costs_[token.target] = token.cost;
  max_cost_ =
      reach_ == Reach::any ? std::ranges::min(target_costs_) : std::ranges::max(target_costs_);
  if (runtime_.next_in_ring() != token.originator) {
    runtime_.send(runtime_.next_in_ring(), Tag::cost_token, bytes_of(token));
  }
}

}  // namespace parpath
