#pragma once

#include <span>
#include <vector>

#include "algorithms/partition/node_numbering.hpp"
#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/labels.hpp"

namespace parpath {

struct PathEnd {
  GlobalNode node;
  Rank holder;
};

/// Section 3.2.3 of Lanthier, Nussbaum and Sack. A rank follows parents back from the path's end
/// until one is on another rank, and hands over the path so far. The rank that comes to a source
/// sends the whole path to rank 0.
///
/// All ranks call it. Rank 0 names the ends and gets the paths, each from its source.
std::vector<std::vector<GlobalNode>> trace_paths(Runtime& runtime, const NodeNumbering& numbering,
                                                 const Labels& labels,
                                                 std::span<const PathEnd> ends);

}  // namespace parpath
