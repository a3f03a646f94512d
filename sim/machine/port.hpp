#pragma once

#include <array>
#include <map>
#include <memory>
#include <unordered_map>

#include "sim/machine/disturbances.hpp"
#include "sim/machine/network/interconnect.hpp"
#include "sim/machine/node/core.hpp"
#include "sim/machine/scheduler.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

class World;

/// What is on its way to a rank: a message, or a notice from its own MPI. Each guest derives from
/// this, to add the contents.
struct Incoming : Transfer {
  Envelope envelope{};
  /// Points to the arrival of its sender's previous message, which it may not overtake. Null once
  /// the network has confirmed its own.
  Time* last_arrival = nullptr;
};

using IncomingPointer = std::shared_ptr<Incoming>;

/// A rank's end of the network, for our kernels and the user's program alike. It charges the
/// overheads to the calling core, applies the schedule's disturbances, and records the events.
///
/// Messages come out in the order in which they are due, and one sender's in the order in which
/// they were sent. Queues tell beforehand how much other traffic adds. Flows do not, so the core
/// that takes a message waits that out.
///
/// A core may run ahead of SimGrid's clock by the lookahead, as no message that is yet to be sent
/// could reach it sooner.
class Port {
 public:
  Port(World& world, Rank rank);

  const Disturbances& disturbances() const { return disturbances_; }

  /// In place of bare flows.
  void carry_by(Carrier& carrier) { carrier_ = &carrier; }

  /// The caller has set the message's `to`, `tag` and `bytes`. It never waits for the receiver.
  void send(Core& core, const IncomingPointer& message, const EventDetails& details);

  /// Lists what takes no network, and wakes the rank if it would sleep past it.
  void post(Time due, IncomingPointer notice);

  /// Whether the first on the list has arrived by `now`.
  bool poll(Time now);

  /// Returns when it is certain what comes first. The core idles from now until it takes that.
  void wait(Core& core);

  /// One step of that, without a core: true if it is certain now, and else it sleeps for a while.
  bool await_first();

  /// After a poll or a wait. The core waits out what other traffic has added: after a poll that is
  /// communication, as between a probe and a receive.
  IncomingPointer take_first(Core& core);

  /// The next from one sender, whatever else has come.
  IncomingPointer wait_for(Core& core, Rank sender);

  /// Of a message that was taken, when the guest reads its `bytes`.
  void receive(Core& core, const Envelope& envelope, std::size_t bytes,
               const EventDetails& details);

  /// Until something is listed, or `wake` is called.
  void sleep() { sleep_until(Time::max(), Time::max()); }
  void wake();

  /// All that polls have spent in waiting out other traffic.
  Time held_in_polls() const { return held_in_polls_; }

  /// Nothing is on its way to it.
  bool sleeps_for_good() const { return asleep_until_ == Time::max(); }

  /// It drops all that is listed, now and later.
  void close();

  /// Nothing that is listed arrives sooner.
  Time first_due() const { return listed_.empty() ? Time::max() : listed_.begin()->first.due; }
  const Incoming& first() const { return *listed_.begin()->second; }
  bool is_empty() const { return listed_.empty(); }

  /// Waits until nothing that is listed is still in the network.
  void drain(Carrier& carrier);

 private:
  struct Place {
    friend auto operator<=>(const Place&, const Place&) = default;

    Time due;
    Rank precedence;
    std::uint64_t serial;
  };

  /// MPI orders a program's own messages and those of its collectives each by themselves.
  struct Order {
    Time last_due{};
    Time last_arrival{};
  };

  struct Channel {
    const Route* route = nullptr;
    std::array<Order, 2> orders{};
    std::array<std::uint32_t, tag_names.size()> sent_with_tag{};
  };

  using List = std::map<Place, IncomingPointer>;

  void list(Time due, Rank from, IncomingPointer incoming);
  bool confirm(List::iterator entry);
  void begin_waiting(Core& core);
  IncomingPointer take(Core& core, List::iterator entry);
  void sleep_until(Time woken_for_sooner_than, Time at_the_latest);

  World& world_;
  Rank rank_;
  Disturbances disturbances_;
  Carrier* carrier_;
  std::unordered_map<Rank, Channel> channels_;
  List listed_;
  std::uint64_t listed_count_ = 0;
  Time held_in_polls_{};
  bool is_closed_ = false;
  std::optional<Activity> activity_before_wait_;
  Sleeper sleeper_;
  Time asleep_until_ = Time::min();  ///< while the rank sleeps: when it will look again by itself
};

}  // namespace parpath
