#pragma once

#include <array>
#include <vector>

#include "algorithms/runtime/thread.hpp"
#include "algorithms/single_source/labels.hpp"

namespace parpath {

/// One node's label. It changes only under its lock, but anyone may read its cost.
struct SharedLabel {
  static constexpr std::int16_t in_no_queue = -1;

  std::atomic<double> cost = unreached;
  Parent parent;
  std::atomic<std::int16_t> queue = in_no_queue;
  Lock lock;
};

class SharedLabels {
 public:
  explicit SharedLabels(NodeId node_count) : lines_(node_count / labels_a_line + 1) {}

  SharedLabel& operator[](NodeId node) {
    return lines_[node / labels_a_line][node % labels_a_line];
  }

 private:
  static constexpr std::size_t labels_a_line = cache_line_bytes / sizeof(SharedLabel);

  struct alignas(cache_line_bytes) Line : std::array<SharedLabel, labels_a_line> {};

  std::vector<Line> lines_;
};

}  // namespace parpath
