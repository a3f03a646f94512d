#pragma once

#include <memory>
#include <span>

#include "algorithms/graph/graph.hpp"
#include "algorithms/partition/border.hpp"
#include "algorithms/partition/node_numbering.hpp"

namespace parpath {

/// All that one rank knows of the input. It reads the packed bytes in place.
struct Part {
  explicit Part(Unpacker in);

  NodeNumbering numbering;
  /// The input's vertices, cells or nodes that this rank answers for. Each has one owner.
  std::span<const NodeId> owned_places;
  Border border;
  std::unique_ptr<Graph> graph;
  std::vector<NodeId> listed_places;  ///< holds `owned_places`, if they were not packed
  std::size_t places_scanned = 0;     ///< to list those
};

}  // namespace parpath
