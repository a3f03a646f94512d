#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "algorithms/partition/node_numbering.hpp"
#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// Keeps the paper's MAX_COST: the cost beyond which no node can matter to the targets. A rank that
/// processes a target sends its cost round the ring. The bound only ever falls, so a token cannot
/// wake a rank, and the termination detector need not know of it.
class CostToken {
 public:
  CostToken(Runtime& runtime, const Query& query, const NodeNumbering& numbering);

  double max_cost() const { return max_cost_; }

  void on_processed(NodeId node, double cost) {
    if (!targets_here_.empty()) announce_if_target(node, cost);
  }
  void on_message(const Message& message) { learn_and_pass_on(message.read<Token>()); }

 private:
  struct Token {
    double cost;
    std::uint32_t target;
    Rank originator;
  };

  void announce_if_target(NodeId node, double cost);
  void learn_and_pass_on(const Token& token);

  Runtime& runtime_;
  Reach reach_;
  std::vector<std::pair<NodeId, std::uint32_t>> targets_here_;  ///< node and target, sorted
  std::vector<double> target_costs_;
  double max_cost_ = unreached;
};

}  // namespace parpath
