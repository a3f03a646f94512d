#pragma once

#include <unordered_map>

#include "sim/program/check/message_rules.hpp"

namespace parpath {

/// What all ranks must give alike in one collective call. A rank leaves empty what it does not
/// give.
struct Terms {
  std::optional<int> root{};
  std::optional<Operator> op{};
  std::vector<TypedAmount> blocks{};      ///< each is as large as every other, on every rank
  std::optional<std::uint64_t> shares{};  ///< a hash of how much each rank gives or gets
};

/// Compares each rank's part in a collective call with that of the first to come to it. It sends
/// no messages, and so sees also what the collective's own would not show.
class Agreements {
 public:
  /// By the running rank, in its present call. `comm` is from `next_collective`.
  void join(const Communicator& comm, const Terms& terms);

 private:
  struct Meeting {
    Rank first;
    CallSite call;
    Terms terms;
    int absent_count;
  };

  static void compare(const Meeting& meeting, const Terms& terms);

  std::unordered_map<std::uint64_t, Meeting> meetings_;  ///< by context
};

}  // namespace parpath
