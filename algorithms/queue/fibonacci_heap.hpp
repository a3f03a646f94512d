#pragma once

#include <boost/heap/fibonacci_heap.hpp>
#include <vector>

#include "algorithms/graph/graph.hpp"
#include "algorithms/queue/node_queue.hpp"

namespace parpath {

/// Boost's, with its comparisons counted.
class FibonacciHeap final : public PriorityQueue {
 public:
  explicit FibonacciHeap(NodeId node_count) : heap_(IsDearer{&steps_}), handles_(node_count) {
    cleared_bytes_ = node_count * sizeof(Handle);
  }

  std::size_t size() const override { return heap_.size(); }
  bool contains(NodeId node) const override { return handles_[node] != Handle(); }
  double least_cost() const override { return heap_.top().cost; }
  NodeId peek() override { return heap_.top().node; }

  void insert_or_lower(NodeId node, double cost) override {
    if (contains(node)) return heap_.increase(handles_[node], {cost, node});  // In priority.
    handles_[node] = heap_.push({cost, node});
  }

  NodeId take_next() override {
    const NodeId node = peek();
    heap_.pop();
    handles_[node] = Handle();
    return node;
  }

 private:
  struct IsDearer {
    bool operator()(const Offer& a, const Offer& b) const {
      ++*steps;
      return a.cost > b.cost;
    }

    std::uint64_t* steps;
  };

  using Forest = boost::heap::fibonacci_heap<Offer, boost::heap::compare<IsDearer>>;
  using Handle = Forest::handle_type;

  Forest heap_;
  std::vector<Handle> handles_;
};

}  // namespace parpath
