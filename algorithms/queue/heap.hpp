#pragma once

#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "algorithms/support/ids.hpp"

namespace parpath {

/// A priority queue of nodes by cost: a four-way heap that knows where each node is, so that a
/// cost can be lowered in place. It counts its comparisons, for the simulator to price.
class Heap {
 public:
  explicit Heap(NodeId node_count) : slot_of_(node_count, absent) {}

  bool empty() const { return entries_.empty(); }
  std::size_t size() const { return entries_.size(); }
  bool contains(NodeId node) const { return slot_of_[node] != absent; }
  double least_cost() const { return entries_.front().cost; }

  /// Adds a node, or lowers the cost of one that is already there.
  void insert_or_lower(NodeId node, double cost) {
    std::size_t slot = slot_of_[node];
    if (slot == absent) {
      slot = entries_.size();
      entries_.emplace_back();
    }
    sift_up(slot, {cost, node});
  }

  NodeId take_least() {
    const NodeId least = entries_.front().node;
    slot_of_[least] = absent;
    const Entry last = entries_.back();
    entries_.pop_back();
    // The last entry nearly always belongs at the bottom, so it is not compared on the way down.
    if (!empty()) sift_up(sink_hole_from_root(), last);
    return least;
  }

  /// The comparisons made since the last call.
  std::uint64_t take_step_count() { return std::exchange(steps_, 0); }

 private:
  struct Entry {
    double cost;
    NodeId node;
  };

  static constexpr std::size_t arity = 4;
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();

  void place(std::size_t slot, Entry entry) {
    entries_[slot] = entry;
    slot_of_[entry.node] = static_cast<std::uint32_t>(slot);
  }

  void sift_up(std::size_t slot, Entry entry) {
    while (slot > 0) {
      const std::size_t parent = (slot - 1) / arity;
      ++steps_;
      if (entries_[parent].cost <= entry.cost) break;
      place(slot, entries_[parent]);
      slot = parent;
    }
    place(slot, entry);
  }

  // By arithmetic, as a branch here would be mispredicted half the time.
  std::size_t cheaper_of(std::size_t a, std::size_t b) const {
    return a + (b - a) * static_cast<std::size_t>(entries_[b].cost < entries_[a].cost);
  }

  std::size_t sink_hole_from_root() {
    std::size_t hole = 0;
    for (std::size_t first = 1; first < size(); first = hole * arity + 1) {
      std::size_t least = first;
      if (first + arity <= size()) {
        least = cheaper_of(cheaper_of(first, first + 1), cheaper_of(first + 2, first + 3));
        steps_ += arity - 1;
      } else {
        for (std::size_t child = first + 1; child < size(); ++child, ++steps_) {
          least = cheaper_of(least, child);
        }
      }
      place(hole, entries_[least]);
      hole = least;
    }
    return hole;
  }

  std::vector<Entry> entries_;
  std::vector<std::uint32_t> slot_of_;
  std::uint64_t steps_ = 0;
};

}  // namespace parpath
