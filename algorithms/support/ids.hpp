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
  double cost;
  NodeId node;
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
