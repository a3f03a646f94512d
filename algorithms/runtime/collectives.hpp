// Collective operations on a binomial tree with rank 0 at its root. They are made of ordinary
// messages, so both machines run the same algorithm, and every message is counted and timed.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "algorithms/runtime/runtime.hpp"

namespace parpath {

inline Rank tree_parent(Rank rank) {
  return rank & (rank - 1);
}

/// From the smallest subtree to the largest.
inline std::vector<Rank> tree_children(Rank rank, Rank rank_count) {
  std::vector<Rank> children;
  for (Rank step = 1; (rank & step) == 0 && rank + step < rank_count; step *= 2) {
    children.push_back(rank + step);
  }
  return children;
}

/// One step of a broadcast: rank 0 calls it to begin, and the others when the message comes.
inline void pass_down_tree(Runtime& runtime, Tag tag, Bytes bytes = {}) {
  auto children = tree_children(runtime.rank(), runtime.rank_count());
  std::ranges::reverse(children);  // The largest subtree has the longest way to go.
  for (const Rank child : children) runtime.send(child, tag, bytes);
}

/// Calls `visit` with consecutive pieces of `values` that each fit a message.
template <class T, class Visit>
void for_each_message_full(std::span<T> values, Visit visit) {
  constexpr std::size_t most = max_per_message<std::remove_const_t<T>>;
  for (std::size_t first = 0; first < values.size(); first += most) {
    visit(values.subspan(first, std::min(most, values.size() - first)));
  }
}

/// Sends any number of values. A message that is not full is the last.
template <class T>
void send_array(Runtime& runtime, Rank to, Tag tag, std::span<T> values) {
  for_each_message_full(values,
                        [&](std::span<T> piece) { runtime.send(to, tag, std::as_bytes(piece)); });
  if (values.size() % max_per_message<std::remove_const_t<T>> == 0) runtime.send(to, tag);
}

/// Calls `visit` with each value of the array that `message` begins, waiting for the rest of it.
template <Plain T>
void read_array(Runtime& runtime, Message message, const auto& visit) {
  while (true) {
    for (std::size_t i = 0; i < message.count<T>(); ++i) visit(message.read<T>(i));
    if (message.count<T>() < max_per_message<T>) return;
    message = runtime.wait({message.tag}, message.from);
  }
}

/// Combines all ranks' `values`, element by element and in a fixed order, into rank 0's.
template <Plain T, class Combine>
void reduce_to_root(Runtime& runtime, std::span<T> values, Combine combine) {
  for_each_message_full(values, [&](std::span<T> piece) {
    for (const Rank child : tree_children(runtime.rank(), runtime.rank_count())) {
      const Message message = runtime.wait({Tag::reduce}, child);
      for (std::size_t i = 0; i < piece.size(); ++i) {
        piece[i] = combine(piece[i], message.read<T>(i));
      }
    }
    if (runtime.rank() != 0) {
      runtime.send(tree_parent(runtime.rank()), Tag::reduce, std::as_bytes(piece));
    }
  });
}

/// The same, and then every rank gets the result.
template <Plain T, class Combine>
void all_reduce(Runtime& runtime, std::span<T> values, Combine combine) {
  reduce_to_root(runtime, values, combine);
  for_each_message_full(values, [&](std::span<T> piece) {
    if (runtime.rank() != 0) {
      const Message message = runtime.wait({Tag::broadcast}, tree_parent(runtime.rank()));
      for (std::size_t i = 0; i < piece.size(); ++i) piece[i] = message.read<T>(i);
    }
    pass_down_tree(runtime, Tag::broadcast, std::as_bytes(piece));
  });
}

}  // namespace parpath
