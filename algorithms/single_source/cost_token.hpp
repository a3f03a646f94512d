#pragma once

#include <bitset>
#include <cstdint>
#include <utility>
#include <vector>

#include "algorithms/partition/node_numbering.hpp"
#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// Keeps the paper's MAX_COST: the cost beyond which no node can matter to the targets. A rank that
/// processes a target sends its cost round the ring.
class CostToken {
 public:
  enum class Rules {
    /// The bound only falls, so a token cannot wake a rank, and the detector need not know of it.
    /// The head of the queue stands for LOCAL_COST, so a cheaper update does wake it.
    sound,
    /// Figure 6 to the letter: any token's cost overwrites MAX_COST, and LOCAL_COST is that of the
    /// node last taken, however cheap the nodes that have come since.
    as_printed,
  };

  CostToken(Runtime& runtime, const Query& query, const NodeNumbering& numbering,
            Rules rules = Rules::sound);

  double max_cost() const { return max_cost_; }

  /// Whether the rank goes on, with a node of this cost at the head of its queue.
  bool permits(double next_cost) const {
    return rules_ == Rules::sound ? next_cost < max_cost_ : local_cost_ <= max_cost_;
  }

  /// True if the node is the first target that this rank knows to have been reached.
  bool on_processed(NodeId node, double cost) {
    local_cost_ = cost;
    return !targets_here_.empty() && may_be_target_[node % may_be_target_.size()] &&
           cost < max_cost_ && announce_if_target(node, cost);
  }

  void on_message(const Message& message);

 private:
  struct Token {
    double cost;
    std::uint32_t target;
    Rank originator;
  };

  bool announce_if_target(NodeId node, double cost);
  bool learn(const Token& token);
  void pass_on(const Token& token);

  Runtime& runtime_;
  Reach reach_;
  Rules rules_;
  std::vector<std::pair<NodeId, std::uint32_t>> targets_here_;  ///< node and target, sorted
  std::bitset<4096> may_be_target_;  ///< spares most nodes the search of that list
  std::vector<double> target_costs_;
  double max_cost_ = unreached;
  double local_cost_ = 0;
  bool any_target_reached_ = false;
};

}  // namespace parpath
