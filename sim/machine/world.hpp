#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "sim/machine/events.hpp"
#include "sim/machine/hardware.hpp"
#include "sim/machine/network/flows.hpp"
#include "sim/machine/port.hpp"

namespace parpath {

/// The simulated machine, on which all ranks stand. No kernel and no program can reach it.
class World {
 public:
  World(Rank rank_count, Style style, double working_set_bytes, const Alterations& changes);

  /// Makes the nodes, the network, the ports and the record of events afresh.
  void begin_run(const Schedule& schedule, const RunOptions& options);

  Rank rank_count() const { return rank_count_; }
  const Schedule& schedule() const { return schedule_; }
  bool takes_shortcuts() const { return takes_shortcuts_; }

  Port& port(Rank rank) { return ports_[rank]; }
  const Port& port(Rank rank) const { return ports_[rank]; }
  EventStream& events() { return *events_; }
  Interconnect& interconnect() { return *interconnect_; }
  Carrier& direct_carrier() { return direct_carrier_; }

  /// A core of the rank's node. A thread gives its own way to `catch_up`.
  Core make_core(Rank rank, const WorkCounts& work, Core::CatchUp catch_up = {});

  /// SimGrid's flows alone, and the means to run on them or on another network.
  std::unique_ptr<Interconnect> make_flows(std::optional<Pacing> pacing);
  void replace(std::unique_ptr<Interconnect> other) { interconnect_ = std::move(other); }

  /// See Interconnect::stream.
  void stream(Rank from, Rank to, Tag tag, std::size_t bytes, Time start,
              const Interconnect::OnArrival& on_arrival);

  /// A rank this far ahead of SimGrid's clock already knows of every message that it could see.
  Time lookahead() const {
    return takes_shortcuts_ && !has_streams() ? bounds.least_delay : Time{};
  }

  Time horizon() const { return scheduler.now() + lookahead(); }

  // Of ranks to which nothing is on its way.
  void on_rank_asleep();
  void on_rank_woken() { --sleeper_count_; }
  bool are_all_asleep() const { return sleeper_count_ == rank_count_; }
  bool has_streams() const { return interconnect_->has_streams(); }

  const Alterations alterations;
  const Hardware hardware;
  const Bounds bounds;
  Scheduler scheduler;

 private:
  Rank rank_count_;
  DirectCarrier direct_carrier_{hardware, scheduler};

  // Of the present run.
  Schedule schedule_;
  bool takes_shortcuts_ = true;
  std::vector<Node> nodes_;
  std::unique_ptr<Interconnect> interconnect_;
  std::deque<Port> ports_;
  std::optional<EventStream> events_;
  Rank sleeper_count_ = 0;
};

}  // namespace parpath
