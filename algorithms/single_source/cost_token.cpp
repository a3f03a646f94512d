#include "algorithms/single_source/cost_token.hpp"

#include <algorithm>

namespace parpath {

CostToken::CostToken(Runtime& runtime, const Query& query, const NodeNumbering& numbering,
                     Rules rules)
    : runtime_(runtime),
      reach_(query.reach),
      rules_(rules),
      target_costs_(query.targets.size(), unreached) {
  for (std::uint32_t target = 0; target < query.targets.size(); ++target) {
    if (const auto node = numbering.local(query.targets[target])) {
      targets_here_.emplace_back(*node, target);
      may_be_target_[*node % may_be_target_.size()] = true;
    }
  }
  std::ranges::sort(targets_here_);
}

bool CostToken::announce_if_target(NodeId node, double cost) {
  const bool knew_of_one = any_target_reached_;
  const auto node_of = [](const auto& entry) { return entry.first; };
  for (const auto& entry : std::ranges::equal_range(targets_here_, node, {}, node_of)) {
    const Token token{cost, entry.second, runtime_.rank()};
    if (learn(token)) pass_on(token);
  }
  return any_target_reached_ && !knew_of_one;
}

void CostToken::on_message(const Message& message) {
  const auto token = message.read<Token>();
  if (learn(token) && token.originator != runtime_.rank()) pass_on(token);
}

bool CostToken::learn(const Token& token) {
  // A token that is no news stops here: one at least as good has gone ahead of it.
  if (rules_ == Rules::sound && token.cost >= target_costs_[token.target]) return false;
  any_target_reached_ = true;
  target_costs_[token.target] = token.cost;
  max_cost_ = bound_for(reach_, target_costs_);
  return true;
}

void CostToken::pass_on(const Token& token) {
  const Rank last_needed = rules_ == Rules::sound ? token.originator : runtime_.rank();
  if (runtime_.next_in_ring() != last_needed) {
    runtime_.send(runtime_.next_in_ring(), Tag::cost_token, bytes_of(token));
  }
}

}  // namespace parpath
