#pragma once

#include <span>
#include <vector>

#include "algorithms/graph/network.hpp"

namespace parpath {

/// New numbers for a network's nodes, in the order of a depth-first search. The nodes along a road
/// then share cache lines, whatever order its file has.
struct DepthFirstOrder {
  DepthFirstOrder(std::uint32_t node_count, std::span<const Arc> arcs)
      : new_of_old(node_count, node_count) {
    const Grouped<std::uint32_t> heads(node_count, [&](auto add) {
      for (const Arc& arc : arcs) add(arc.tail, arc.head);
    });
    std::vector<std::uint32_t> stack;
    for (std::uint32_t root = 0; root < node_count; ++root) {
      for (stack.push_back(root); !stack.empty();) {
        const std::uint32_t node = stack.back();
        stack.pop_back();
        if (new_of_old[node] != node_count) continue;
        new_of_old[node] = static_cast<std::uint32_t>(old_of_new.size());
        old_of_new.push_back(node);
        for (const std::uint32_t head : heads[node]) {
          if (new_of_old[head] == node_count) stack.push_back(head);
        }
      }
    }
  }

  std::vector<std::uint32_t> new_of_old;
  std::vector<std::uint32_t> old_of_new;
};

}  // namespace parpath
