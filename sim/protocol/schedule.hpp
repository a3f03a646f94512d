// Ways to disturb a run's timing. All stay within what MPI allows: a message that is held back
// also holds back the later ones from the same sender to the same receiver.
#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "algorithms/runtime/message.hpp"
#include "sim/protocol/time.hpp"

namespace parpath {

/// Names a message in a way that changes elsewhere in the run tend to leave alone.
struct MessageName {
  Rank from = 0;
  Rank to = 0;
  Tag tag = Tag::updates;
  std::uint32_t number = 0;  ///< from 1, among those of this sender, receiver and tag

  friend auto operator<=>(const MessageName&, const MessageName&) = default;
};

/// One message comes late.
struct Delay {
  MessageName message;
  Time by;
};

/// What one rank sends to another during a span of time arrives no sooner than its end.
struct Stall {
  Rank from;
  Rank to;
  Time start;
  Time end;
};

struct SlowRank {
  Rank rank;
  double factor;  ///< on the price of its work; at least 1
};

/// Every message comes late, by an amount up to `most` that follows from the seed and its name.
struct Jitter {
  std::uint64_t seed;
  Time most;
  std::uint32_t halvings = 0;  ///< each amount is halved up to this often, so that a few stand out
};

/// MPI keeps no copy of a standard send, which therefore waits for its receive.
struct Unbuffered {};

/// What sets one run on a real machine apart from the next: each rank is up to 2 % quicker or
/// slower, and each message takes up to 10 % longer.
struct Variation {
  std::uint64_t seed;
};

using Disturbance = std::variant<Delay, Stall, SlowRank, Jitter, Unbuffered, Variation>;
using Schedule = std::vector<Disturbance>;

/// A message on its way.
struct Envelope {
  MessageName name;
  Time sent;
  Time due;   ///< on an empty network, with the schedule's disturbances
  Time late;  ///< what those added to this message itself
};

}  // namespace parpath
