#pragma once

#include <algorithm>
#include <deque>

#include "sim/protocol/time.hpp"

namespace parpath {

/// When a message's bytes flow, once its latency is paid.
struct WireTime {
  Time start;
  Time length;  ///< at the slowest rate of any route

  friend auto operator<=>(const WireTime&, const WireTime&) = default;
};

/// Proves that a message has the whole network to itself. Such a message arrives just when it is
/// due, so SimGrid's flow model, most of the cost of simulating, has nothing to work out.
///
/// However flows share links, together they move at least as fast as the slowest route does alone.
/// So all are over no later than if they had queued for one such wire.
class WireLog {
 public:
  void add(WireTime wire) { wires_.insert(std::ranges::upper_bound(wires_, wire), wire); }

  /// No message that is yet to be added can start before `horizon`, which is not before `now`.
  bool is_alone(WireTime wire, Time now, Time horizon) {
    for (; !wires_.empty() && wires_.front().start < std::min(now, wire.start);
         wires_.pop_front()) {
      busy_until_ = after(busy_until_, wires_.front());
    }
    const Time end = after({}, wire);
    if (end >= horizon) return false;

    Time busy_until = busy_until_;
    auto other = wires_.begin();
    for (; *other != wire; ++other) busy_until = after(busy_until, *other);
    return busy_until < wire.start && (++other == wires_.end() || other->start > end);
  }

 private:
  static Time after(Time busy_until, WireTime wire) {
    constexpr Time rounding(2);
    return std::max(busy_until, wire.start) + wire.length + rounding;
  }

  std::deque<WireTime> wires_;  ///< by start
  Time busy_until_{-1};         ///< with those that are no longer listed
};

}  // namespace parpath
