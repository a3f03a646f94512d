#pragma once

#include <cstdint>
#include <utility>

#include "algorithms/support/ids.hpp"

namespace parpath {

/// The nodes that wait to be processed, and the rule for which is next. It counts its comparisons
/// and moves, for the simulator to price.
class NodeQueue {
 public:
  virtual ~NodeQueue() = default;

  virtual std::size_t size() const = 0;
  virtual bool contains(NodeId node) const = 0;

  /// Adds a node, or lowers the cost of one that is already there. No cost is negative.
  virtual void insert_or_lower(NodeId node, double cost) = 0;

  /// Adds a node that has been queued before, though perhaps not here.
  virtual void insert_again(NodeId node, double cost) { insert_or_lower(node, cost); }

  // These need a queue that is not empty.
  virtual NodeId take_next() = 0;

  /// No node here is cheaper. A queue that does not look for its cheapest says 0.
  virtual double lower_bound() = 0;

  /// For onlookers: it may be slow, and is not counted.
  virtual double least_cost() const = 0;

  /// The steps made since the last call.
  std::uint64_t take_step_count() { return std::exchange(steps_, 0); }

  /// The arrays that it filled when it was made.
  std::size_t cleared_bytes() const { return cleared_bytes_; }

 protected:
  std::size_t cleared_bytes_ = 0;
  std::uint64_t steps_ = 0;
};

/// Always gives a cheapest node, as Dijkstra's algorithm needs.
class PriorityQueue : public NodeQueue {
 public:
  /// The node that `take_next` would give.
  virtual NodeId peek() = 0;

  double lower_bound() override { return least_cost(); }
};

}  // namespace parpath
