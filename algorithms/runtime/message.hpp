#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <string_view>

#include "algorithms/support/ids.hpp"
#include "algorithms/support/packing.hpp"

namespace parpath {

/// What a message is about.
enum class Tag : std::uint8_t {
  reduce,
  updates,
  credit,
  cost_token,
  detector,
  terminate,
  path_piece,
  path_handover,
  path_complete,
  paths_done,
  broadcast,
  branch,
  order,
  steal,
  refusal,
  plea,
  tickets,
  input,
  pivot_row,
  pivot_column,
  pivot_block,
  access,   ///< no message, but a step of a simulated thread, which a schedule may delay likewise
  kernel,   ///< a kernel's own, such as an extension's
  program,  ///< of the user's own MPI program
  collective,  ///< within one of its collectives
};

/// As results and replay files name them, in the order of Tag.
constexpr std::array<std::string_view, 25> tag_names{
    "reduce",      "updates",    "credit",        "cost-token",    "detector",
    "terminate",   "path-piece", "path-handover", "path-complete", "paths-done",
    "broadcast",   "branch",     "order",         "steal",         "refusal",
    "plea",        "tickets",    "input",         "pivot-row",     "pivot-column",
    "pivot-block", "access",     "kernel",        "program",       "collective"};

constexpr std::string_view name_of(Tag tag) {
  return tag_names[static_cast<std::size_t>(tag)];
}

class TagSet {
 public:
  TagSet() = default;
  constexpr TagSet(std::initializer_list<Tag> tags) {
    for (const Tag tag : tags) bits_ |= bit(tag);
  }

  constexpr bool contains(Tag tag) const { return (bits_ & bit(tag)) != 0; }

 private:
  static constexpr std::uint64_t bit(Tag tag) { return 1ULL << static_cast<unsigned>(tag); }

  std::uint64_t bits_ = 0;
};

/// The messages that can wake a passive rank, and so the ones that a detector must count.
constexpr TagSet work_tags{Tag::updates, Tag::branch, Tag::order, Tag::tickets, Tag::kernel};

constexpr Rank any_rank = -1;

/// The size of every receive buffer. More than this goes as several messages.
constexpr std::size_t max_message_bytes = 16384;

template <Plain T>
constexpr std::size_t max_per_message = max_message_bytes / sizeof(T);

/// A received message. Its bytes last until the rank next polls or waits.
struct Message {
  Rank from;
  Tag tag;
  Bytes bytes;

  template <Plain T>
  std::size_t count() const {
    return bytes.size() / sizeof(T);
  }

  template <Plain T>
  T read(std::size_t index = 0) const {
    ensure(index < count<T>(), "a message holds what its tag promises");
    T value;
    std::memcpy(&value, bytes.data() + index * sizeof(T), sizeof(T));
    return value;
  }
};

}  // namespace parpath
