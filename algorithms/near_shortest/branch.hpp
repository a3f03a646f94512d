#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/support/ids.hpp"

namespace parpath {

/// One entry of the paper's stack.
struct Frame {
  double slack;
  NodeId node;
  std::uint32_t next_arc;  ///< 0 if this search is to try no more
};

/// A piece of the enumeration that any rank can take up: a path from the source, with the arcs that
/// are still to be tried at each of its nodes.
struct Branch {
  std::uint32_t leaf = 0;  ///< of the split, that it lies under
  std::vector<Frame> frames;
};

}  // namespace parpath
