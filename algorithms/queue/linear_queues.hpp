// The two queues of Phipps's section 3.3.3. Both search linearly, as his do.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "algorithms/graph/graph.hpp"
#include "algorithms/queue/node_queue.hpp"

namespace parpath {

class LinearQueue : public PriorityQueue {
 public:
  explicit LinearQueue(NodeId node_count) : is_queued_(node_count) {
    cleared_bytes_ = node_count / 8;
  }

  std::size_t size() const final { return entries_.size(); }
  bool contains(NodeId node) const final { return is_queued_[node]; }

 protected:
  using Entries = std::deque<Offer>;

  Entries::iterator first_that(const auto& fits);
  NodeId remove(const Entries::iterator& entry);

  Entries entries_;
  std::vector<bool> is_queued_;
};

/// Slow to add to, and quick to take from.
class SortedList final : public LinearQueue {
 public:
  using LinearQueue::LinearQueue;

  void insert_or_lower(NodeId node, double cost) override;
  NodeId peek() override { return entries_.front().node; }
  NodeId take_next() override { return remove(entries_.begin()); }
  double least_cost() const override { return entries_.front().cost; }
};

/// Quick to add to, and slow to take from.
class UnsortedTable final : public LinearQueue {
 public:
  using LinearQueue::LinearQueue;

  void insert_or_lower(NodeId node, double cost) override;
  NodeId peek() override { return cheapest()->node; }
  NodeId take_next() override;
  double lower_bound() override { return cheapest()->cost; }
  double least_cost() const override;

 private:
  Entries::iterator cheapest();

  std::optional<Entries::iterator> cheapest_;  ///< until the table next changes
};

}  // namespace parpath
