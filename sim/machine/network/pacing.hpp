#pragma once

#include <simgrid/s4u/Link.hpp>
#include <unordered_map>

#include "sim/machine/hardware.hpp"
#include "sim/machine/network/interconnect.hpp"

namespace parpath {

/// A rank's messages leave one after another, no faster than an empty network would take them. As
/// flows that all began at once, a burst would arrive together at its end, and take SimGrid a time
/// that grows with the square of its length.
class Pacing {
 public:
  explicit Pacing(const Hardware& hardware) : hardware_(hardware) {}

  /// Of a message. A sender's are given in their order.
  Time departure_of(const Transfer& message) {
    const Route& route = *message.route;
    Time& pair_free = pairs_free_[pair_of(message)];
    const double alone_s = hardware_.flow_s(route, message.bytes);
    Time departure = std::max(message.start, pair_free);
    if (!route.shared_links.empty()) {
      Time& sender_free = senders_free_[message.from];
      departure = std::max(departure, sender_free);
      sender_free = departure + time_from_seconds(alone_s * route.bytes_per_s /
                                                  route.shared_links[0]->get_bandwidth());
    }
    pair_free = departure + time_from_seconds(alone_s);
    return departure;
  }

  /// A large stream follows only the other large ones of its pair of ranks.
  Time departure_of_stream(const Transfer& stream) {
    if (stream.bytes <= hardware_.piece_bytes()) return stream.start;
    Time& free = streams_free_[pair_of(stream)];
    const Time departure = std::max(stream.start, free);
    free = departure + time_from_seconds(hardware_.flow_s(*stream.route, stream.bytes));
    return departure;
  }

 private:
  static std::uint64_t pair_of(const Transfer& transfer) {
    return static_cast<std::uint64_t>(transfer.from) << 32 | transfer.to;
  }

  const Hardware& hardware_;
  std::unordered_map<Rank, Time> senders_free_;
  std::unordered_map<std::uint64_t, Time> pairs_free_;
  std::unordered_map<std::uint64_t, Time> streams_free_;
};

}  // namespace parpath
