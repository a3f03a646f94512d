#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <simgrid/s4u/Semaphore.hpp>

#include "sim/machine/wire_log.hpp"
#include "sim/protocol/schedule.hpp"

namespace parpath {

/// A message that has been sent and not yet received.
struct Parcel {
  enum class Carrier { undecided, smpi, none };

  Envelope envelope;
  WireTime wire;
  Carrier carrier;
  std::vector<std::byte> bytes;  ///< kept here unless SMPI is sure to carry them
  bool is_padded = false;        ///< then SMPI carries only as many others
};

/// The messages on their way to one rank, in the order in which they are due.
///
/// SMPI matches a receive from any source with the message that was *sent* first, so a far sender
/// would hold up a near one. A real MPI takes the first to *arrive*. With this list a rank can ask
/// SMPI for the right sender, and need not ask at all while nothing is due.
struct Inbox {
  using Parcels = std::deque<std::shared_ptr<Parcel>>;

  void add(const std::shared_ptr<Parcel>& parcel) {
    const auto order = [](const auto& one) {
      return std::pair(one->envelope.due, one->envelope.name.from);
    };
    parcels.insert(std::ranges::upper_bound(parcels, order(parcel), {}, order), parcel);
  }

  Time first_due() const { return parcels.empty() ? Time::max() : parcels.front()->envelope.due; }

  Parcels parcels;

  /// While the rank idles: when it will look again by itself. Senders ring for anything sooner.
  Time asleep_until = Time::min();
  simgrid::s4u::SemaphorePtr bell;
};

}  // namespace parpath
