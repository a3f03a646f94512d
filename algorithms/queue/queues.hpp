// The priority queues that a user can choose.
#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "algorithms/queue/node_queue.hpp"

namespace parpath {

enum class QueueKind : std::uint8_t { heap, fibonacci, sorted, unsorted };

constexpr std::array<std::string_view, 4> queue_names{"heap", "fibonacci", "sorted", "unsorted"};

constexpr std::string_view name_of(QueueKind kind) {
  return queue_names[static_cast<std::size_t>(kind)];
}

std::unique_ptr<PriorityQueue> make_queue(QueueKind kind, NodeId node_count);

}  // namespace parpath
