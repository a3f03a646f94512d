// What an all-pairs solver is asked, and what it gives back.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <tuple>

#include "algorithms/graph/network.hpp"
#include "algorithms/partition/rank_grid.hpp"
#include "algorithms/runtime/relay.hpp"

namespace parpath {

enum class AllPairsMethod : std::uint8_t {
  floyd_rows,
  floyd_blocks,
  repeated_dijkstra,
  update,
  site_searches
};

constexpr std::array<std::string_view, 5> all_pairs_method_names{
    "floyd-rows", "floyd-blocks", "repeated-dijkstra", "update", "site-searches"};

constexpr std::string_view name_of(AllPairsMethod method) {
  return all_pairs_method_names[static_cast<std::size_t>(method)];
}

constexpr bool is_floyd(AllPairsMethod method) {
  return method == AllPairsMethod::floyd_rows || method == AllPairsMethod::floyd_blocks;
}

/// How rank 0 sends out the input.
enum class Scatter : std::uint8_t { edges, rows };

constexpr std::array<std::string_view, 2> scatter_names{"edges", "rows"};

/// The node before another on its path; for the source and the unreached there is none.
constexpr NodeId no_hop = ~NodeId{0};

constexpr NodeId no_row = ~NodeId{0};
constexpr NodeId every_row = no_row - 1;

struct AllPairsTask {
  AllPairsMethod method = AllPairsMethod::floyd_blocks;
  Broadcast broadcast = Broadcast::tree;
  Scatter scatter = Scatter::edges;
  bool idle_master = false;
  bool triangular = false;
  bool timing_only = false;
  std::uint32_t block = 0;  ///< the side of one, a multiple of `block_grain`
  RankGrid grid;

  NodeId node_count = 0;
  NodeId site_count = 0;  ///< the first nodes, between which the answer is wanted
  std::uint64_t arc_count = 0;
  std::uint64_t change_count = 0;
  NodeId row_wanted = no_row;  ///< through the Outlet, as RowPiece records
};

constexpr std::uint32_t block_grain = 16;

/// One rank's part of the problem.
struct AllPairsInput {
  /// Johnson's h: c(u, v) + h(u) - h(v) is never negative. Empty if no arc is.
  std::span<const double> potentials;

  /// At rank 0 only: the cheapest arc from each node to each other, in order, and then the changes.
  std::span<const Arc> arcs;

  /// For an update: the rank's rows of the last solution.
  std::span<const double> distances;
  std::span<const NodeId> hops;
};

/// Its distances follow it, and then its hops.
struct RowPiece {
  NodeId row;
  NodeId first_column;
  std::uint32_t count;
  std::uint32_t hop_count;  ///< as many, or none
};

/// Over the ordered pairs of sites that a path joins.
struct AllPairsTotals {
  /// Of several diameters, the one with the lowest ends is kept.
  void consider(double distance, NodeId start, NodeId end) {
    if (std::tie(distance, from, to) > std::tie(diameter, start, end))
      std::tie(diameter, from, to) = std::tie(distance, start, end);
  }

  friend AllPairsTotals operator+(AllPairsTotals a, const AllPairsTotals& b) {
    a.reached += b.reached;
    a.sum += b.sum;
    a.checksum += b.checksum;
    a.consider(b.diameter, b.from, b.to);
    return a;
  }

  std::uint64_t reached = 0;
  double sum = 0;
  std::uint64_t checksum = 0;  ///< unlike the sum, the same in whatever order it is added
  double diameter = 0;
  NodeId from = 0;
  NodeId to = 0;
};

}  // namespace parpath
