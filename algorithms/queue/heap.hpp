#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

#include "algorithms/queue/node_queue.hpp"

namespace parpath {

/// A four-way heap that knows where each node is, so that a cost can be lowered in place.
class Heap final : public PriorityQueue {
 public:
  explicit Heap(NodeId node_count) : slot_of_(node_count, absent) {
    cleared_bytes_ = node_count * sizeof(absent);
  }

  std::size_t size() const override { return entries_.size(); }
  bool contains(NodeId node) const override { return slot_of_[node] != absent; }
  double least_cost() const override { return std::bit_cast<double>(entries_.front().key); }
  double lower_bound() override { return least_cost(); }
  NodeId peek() override { return entries_.front().node; }

  void insert_or_lower(NodeId node, double cost) override {
    std::size_t slot = slot_of_[node];
    if (slot == absent) {
      slot = entries_.size();
      entries_.emplace_back();
    }
    sift_up(slot, {std::bit_cast<Key>(cost), node});
  }

  NodeId take_next() override {
    const NodeId least = entries_.front().node;
    slot_of_[least] = absent;
    const Entry last = entries_.back();
    entries_.pop_back();
    // The last entry nearly always belongs at the bottom, so it is not compared on the way down.
    if (size() > 0) sift_up(sink_hole_from_root(), last);
    return least;
  }

 private:
  /// The bits of a cost. Doubles that are not negative sort as their bits do, and integers can be
  /// chosen between without a branch, which here would be mispredicted half the time.
  using Key = std::uint64_t;

  struct Entry {
    Key key;
    NodeId node;
  };

  static constexpr std::size_t arity = 4;
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();

  void place(std::size_t slot, Entry entry) {
    entries_[slot] = entry;
    slot_of_[entry.node] = static_cast<std::uint32_t>(slot);
  }

  void sift_up(std::size_t slot, Entry entry) {
    std::uint64_t steps = 0;
    while (slot > 0) {
      const std::size_t parent = (slot - 1) / arity;
      ++steps;
      if (entries_[parent].key <= entry.key) break;
      place(slot, entries_[parent]);
      slot = parent;
    }
    place(slot, entry);
    steps_ += steps;
  }

  struct Child {
    Key key;
    std::size_t slot;
  };

  Child child_at(std::size_t slot) const { return {entries_[slot].key, slot}; }

  static Child cheaper_of(Child a, Child b) {
    const std::size_t if_b = -static_cast<std::size_t>(b.key < a.key);
    return {std::min(a.key, b.key), a.slot + ((b.slot - a.slot) & if_b)};
  }

  std::size_t sink_hole_from_root() {
    const std::size_t end = size();
    std::size_t hole = 0;
    std::uint64_t steps = 0;
    for (std::size_t first = 1; first < end; first = hole * arity + 1) {
      Child least = child_at(first);
      if (first + arity <= end) {
        least = cheaper_of(cheaper_of(least, child_at(first + 1)),
                           cheaper_of(child_at(first + 2), child_at(first + 3)));
        steps += arity - 1;
      } else {
        for (std::size_t slot = first + 1; slot < end; ++slot, ++steps) {
          least = cheaper_of(least, child_at(slot));
        }
      }
      place(hole, entries_[least.slot]);
      hole = least.slot;
    }
    steps_ += steps;
    return hole;
  }

  std::vector<Entry> entries_;
  std::vector<std::uint32_t> slot_of_;
};

}  // namespace parpath
