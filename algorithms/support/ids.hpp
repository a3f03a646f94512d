#pragma once

#include <cstdint>
#include <limits>

namespace parpath {

using Rank = std::int32_t;

/// A node as one rank numbers it, densely from 0. It means nothing to another rank.
using NodeId = std::uint32_t;

/// A node as the whole graph numbers it. A type of its own, so it cannot index a rank's arrays.
enum class GlobalNode : std::uint32_t {};

constexpr std::uint32_t index_of(GlobalNode node) {
  return static_cast<std::uint32_t>(node);
}

/// A way to reach a node at a cost.
struct Offer {
  /// The last two offer nothing yet. They remind a queue's owner to go on with a node's arcs or its
  /// links to other ranks, from the one with `number()`, and those offer no less than `cost`.
  enum class Kind : std::uint8_t { found, heard, heavy_arcs, heavy_links };

  static Offer of_kind(Kind kind, std::uint32_t number, double cost, NodeId node) {
    return {cost, node, static_cast<std::uint32_t>(kind) << number_bits | number};
  }

  Kind kind() const { return static_cast<Kind>(origin >> number_bits); }
  bool is_reminder() const { return kind() >= Kind::heavy_arcs; }

  /// For a cost that was heard, the rank that told it.
  std::uint32_t number() const { return origin & ((1U << number_bits) - 1); }

  /// A graph may note the node that an offer was found from, as `origin` = that node + 1.
  bool has_tail() const { return kind() == Kind::found && origin > 0; }
  NodeId tail() const { return origin - 1; }

  static constexpr int number_bits = 30;

  double cost;
  NodeId node;
  std::uint32_t origin = 0;  ///< the kind and the number, in what would be padding
};

/// One bit of a node's number is kept free, to mark a parent that is on another rank.
constexpr std::uint32_t max_node_count = std::numeric_limits<std::int32_t>::max();

/// The cost of a node that no path has reached.
constexpr double unreached = std::numeric_limits<double>::infinity();

/// The upper limit keeps the cost of any path far from overflowing.
constexpr bool is_cost(double value) {
  return value >= 0 && value <= 1e30;
}
constexpr const char* what_a_cost_is = "a cost must be a number from 0 to 1e30";

}  // namespace parpath
