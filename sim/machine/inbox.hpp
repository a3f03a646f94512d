#pragma once

#include <algorithm>
#include <deque>
#include <simgrid/s4u/Semaphore.hpp>

#include "sim/protocol/schedule.hpp"

namespace parpath {

/// The messages on their way to one rank, in the order in which they are due.
///
/// SMPI matches a receive from any source with the message that was *sent* first, so a far sender
/// would hold up a near one. A real MPI takes the first to *arrive*. With this list a rank can ask
/// SMPI for the right sender, and need not ask at all while nothing is due.
struct Inbox {
  void add(const Envelope& envelope) {
    const auto order = [](const Envelope& e) { return std::pair(e.due, e.name.from); };
    envelopes.insert(std::ranges::upper_bound(envelopes, order(envelope), {}, order), envelope);
  }

  std::deque<Envelope> envelopes;

  /// While the rank idles: when it will look again by itself. Senders ring for anything sooner.
  Time asleep_until = Time::min();
  simgrid::s4u::SemaphorePtr bell;
};

}  // namespace parpath
