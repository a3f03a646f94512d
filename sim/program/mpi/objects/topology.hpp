// Who is whose neighbour in a communicator.
#pragma once

#include <mpi.h>

#include <span>
#include <variant>
#include <vector>

namespace parpath {

/// Ranks in a grid, with the last dimension varying fastest.
struct CartesianTopology {
  int rank_count() const;
  std::vector<int> coordinates_of(int rank) const;

  /// MPI_PROC_NULL beyond an edge that does not wrap round.
  int rank_at(std::span<const int> coordinates) const;
  int shifted(int rank, int dimension, int by) const;

  std::vector<int> sizes;
  std::vector<int> wraps;
};

/// A graph that every rank knows whole.
struct GraphTopology {
  std::span<const int> neighbours_of(int rank) const;

  std::vector<int> ends;  ///< of each rank's part of `neighbours`
  std::vector<int> neighbours;
};

/// A graph of which each rank knows its own arcs.
struct DistributedTopology {
  struct Side {
    std::vector<int> ranks;
    std::vector<int> weights;
  };

  Side sources;
  Side destinations;
  bool is_weighted = false;
};

using Topology =
    std::variant<std::monostate, CartesianTopology, GraphTopology, DistributedTopology>;

/// Whom a neighbourhood collective hears from and sends to, in the order of its blocks.
struct Neighbourhood {
  static Neighbourhood of(const Topology& topology, int rank);

  std::vector<int> sources;
  std::vector<int> destinations;
  bool is_grid = false;  ///< its neighbours are pairs: the lower and the upper in each dimension
};

/// `count` factors of `product`, as close to each other as can be, the largest first.
std::vector<int> balanced_factors(int product, int count);

}  // namespace parpath
