#pragma once

#include <simgrid/s4u/Engine.hpp>
#include <vector>

#include "sim/machine/hardware.hpp"
#include "sim/machine/inbox.hpp"
#include "sim/machine/network.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

/// What all simulated ranks stand on. No kernel can reach it.
struct World {
  World(Rank rank_count, Style style, double working_set_bytes, const Alterations& changes)
      : alterations(changes),
        hardware(rank_count, style, working_set_bytes, changes),
        inboxes(rank_count),
        bounds(style == Style::messages ? hardware.bounds() : Bounds()) {}

  void begin_run(const Schedule& disturbances, Shortcuts shortcuts) {
    schedule = disturbances;
    schedule.emplace_back(SlowRank{alterations.slow_rank, alterations.slow_factor});
    takes_shortcuts = shortcuts == Shortcuts::on;
    if (hardware.has_queues()) queues.emplace(hardware);
  }

  /// SimGrid's clock, as a time of the present run. Round bandwidths give arrivals on exact half
  /// nanoseconds, where noise would decide the rounding, so it rounds a little off the half.
  Time engine_time() const {
    return time_from_seconds(simgrid::s4u::Engine::get_clock() + 1.37e-11) - epoch;
  }
  double engine_seconds(Time time) const { return in_seconds(epoch + time); }

  /// A rank this far ahead of SimGrid's clock already knows of every message that it could see.
  Time lookahead() const { return takes_shortcuts ? bounds.least_delay : Time{}; }

  Alterations alterations;
  Hardware hardware;
  std::vector<Inbox> inboxes;
  Bounds bounds;

  // Of the present run.
  Time epoch{};  ///< when it began, by SimGrid's clock
  Schedule schedule;
  WireLog wires;
  std::optional<Network> queues;
  bool takes_shortcuts = true;
};

}  // namespace parpath
