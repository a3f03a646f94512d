#pragma once

#include <algorithm>
#include <vector>

#include "algorithms/partition/node_numbering.hpp"
#include "algorithms/runtime/thread.hpp"
#include "algorithms/single_source/search.hpp"
#include "algorithms/support/sorted.hpp"

namespace parpath {

/// Phipps's g_maxcost: the cost beyond which no node can matter to the targets. It only falls.
class TargetBound {
 public:
  TargetBound(const Query& query, const NodeNumbering& numbering) : reach_(query.reach) {
    for (const GlobalNode target : query.targets)
      targets_.push_back(numbering.local(target).value());
    sort_and_drop_repeats(targets_);
    target_costs_.resize(targets_.size(), unreached);
  }

  double max_cost(Thread& thread) const { return thread.load_relaxed(max_cost_); }
  double max_cost_for_onlookers() const { return max_cost_; }

  void on_processed(Thread& thread, NodeId node, double cost) {
    if (!std::ranges::binary_search(targets_, node)) return;
    thread.with_lock(lock_, [&] {
      double& known = target_costs_[place_in(targets_, node)];
      known = std::min(known, cost);
      thread.write(max_cost_, bound_for(reach_, target_costs_));
    });
  }

 private:
  SharedWord<double> max_cost_{unreached};
  SharedWord<bool> lock_{false};
  Reach reach_;
  std::vector<NodeId> targets_;
  std::vector<double> target_costs_;
};

}  // namespace parpath
