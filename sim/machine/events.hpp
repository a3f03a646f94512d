#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "sim/machine/tracer.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

/// Is told of one rank's events as they happen. It may end the rank by throwing.
class EventListener {
 public:
  virtual ~EventListener() = default;
  virtual void on_event(const Event& /*event*/) {}
};

/// The one record of what ranks do. It numbers the events, lists and traces them if it was asked
/// to, and stops in the debugger.
class EventStream {
 public:
  EventStream(Rank rank_count, const RunOptions& options);

  void listen(Rank rank, EventListener& listener) { ranks_[rank].listener = &listener; }

  /// Only the latest are kept, beyond so many.
  void limit_list_to(std::size_t count) { most_listed_ = count; }

  void record(Rank rank, const CoreClock& clock, Event::Kind kind, const Envelope& envelope = {},
              const EventDetails& details = {});

  /// Any other step of a rank, at which a breakpoint by time may stop it.
  void on_step(Time now) {
    if (breakpoint_ && now > breakpoint_->after) stop_for_debugger();
  }

  void on_misuse() {
    if (breakpoint_ && breakpoint_->at_misuse) stop_for_debugger();
  }

  /// Null unless the run is traced.
  Tracer* tracer() { return tracer_ ? &*tracer_ : nullptr; }

  /// `quiet_since` is when all work was done.
  void write_to(Observation& observation, Time quiet_since);

 private:
  struct RankEvents {
    EventListener* listener = nullptr;
    std::uint64_t count = 0;
  };

  void trace(const Event& event, const CoreClock& clock);
  void stop_for_debugger();

  std::vector<RankEvents> ranks_;
  std::optional<Breakpoint> breakpoint_;
  std::optional<Tracer> tracer_;
  bool lists_;
  std::size_t most_listed_ = SIZE_MAX;
  std::deque<Event> listed_;
  std::uint64_t dropped_ = 0;
};

}  // namespace parpath
