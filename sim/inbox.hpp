#pragma once

#include <compare>
#include <functional>
#include <queue>
#include <simgrid/s4u/Semaphore.hpp>
#include <vector>

#include "algorithms/support/ids.hpp"
#include "sim/time.hpp"

namespace parpath {

/// The messages on their way to one rank, in the order in which an empty network would bring them.
///
/// SMPI matches a receive from any source with the message that was *sent* first, so a far sender
/// would hold up a near one. A real MPI takes the first to *arrive*. With this list a rank can ask
/// SMPI for the right sender, and need not ask at all while nothing is due.
struct Inbox {
  struct Entry {
    Time due;
    Rank from;

    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> entries;

  /// While the rank idles: when it will look again by itself. Senders ring for anything sooner.
  Time asleep_until = Time::min();
  simgrid::s4u::SemaphorePtr bell;
};

}  // namespace parpath
