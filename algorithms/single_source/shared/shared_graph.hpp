#pragma once

#include <span>

#include "algorithms/partition/part.hpp"
#include "algorithms/partition/partition.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// The whole graph, as one thread reads it. It follows the SearchTask in a problem's task.
struct SharedGraph {
  /// `whole` is the graph on one rank. Each node goes to its first holder in `by_thread`, which is
  /// null for a kernel that has no use for owners.
  static void pack(const Partition& whole, const Partition* by_thread, Packer& out);

  explicit SharedGraph(Unpacker in)
      : owners(in.get_array<Rank>()), out_degrees(in.get_array<std::uint32_t>()), part(in) {}

  std::span<const Rank> owners;
  std::span<const std::uint32_t> out_degrees;  ///< if there are no owners
  Part part;
};

}  // namespace parpath
