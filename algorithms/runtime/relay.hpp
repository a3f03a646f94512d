#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "algorithms/runtime/runtime.hpp"

namespace parpath {

enum class Broadcast : std::uint8_t {
  tree,       ///< binomial
  flat,       ///< from the root to each in turn
  pipelined,  ///< along a chain
};

constexpr std::array<std::string_view, 3> broadcast_names{"tree", "flat", "pipelined"};

/// Ranks at equal steps.
struct Group {
  Rank first;
  Rank stride;
  Rank size;

  Rank member(Rank place) const { return first + place % size * stride; }
  Rank place_of(Rank rank) const { return (rank - first) / stride; }
};

/// One rank's part in a broadcast, which may go on while the rank does other work. Each piece is
/// passed on as it comes. A rank has one under way for a tag at a time.
class Relay {
 public:
  /// The root sends at once. With null `data`, as many bytes travel, and none is kept.
  Relay(Runtime& runtime, Group group, Rank root_place, Broadcast shape, Tag tag, void* data,
        std::size_t size);

  /// Takes what has come.
  void advance();

  /// Waits for the rest.
  void finish();

 private:
  void take(const Message& piece);

  Runtime& runtime_;
  Tag tag_;
  std::byte* data_;
  std::size_t size_;
  std::size_t received_ = 0;
  Rank parent_ = any_rank;
  std::vector<Rank> children_;
};

}  // namespace parpath
