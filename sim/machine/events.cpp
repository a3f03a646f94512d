#include "sim/machine/events.hpp"

#include <algorithm>
#include <csignal>

namespace parpath {

EventStream::EventStream(Rank rank_count, const RunOptions& options)
    : ranks_(rank_count), breakpoint_(options.breakpoint), lists_(options.list_events) {
  if (options.traces) tracer_.emplace(rank_count);
}

void EventStream::record(Rank rank, const CoreClock& clock, Event::Kind kind,
                         const Envelope& envelope, const EventDetails& details) {
  RankEvents& own = ranks_[rank];
  const Event event{clock.now(), rank, ++own.count, kind, envelope, details};
  if (breakpoint_ && breakpoint_->rank == rank && breakpoint_->ordinal == event.ordinal)
    stop_for_debugger();
  if (tracer_) trace(event, clock);
  if (lists_) listed_.push_back(event);
  if (listed_.size() > most_listed_) {
    listed_.pop_front();
    ++dropped_;
  }
  if (own.listener != nullptr) own.listener->on_event(event);
}

void EventStream::trace(const Event& event, const CoreClock& clock) {
  switch (event.kind) {
    case Event::Kind::sent:
      return tracer_->on_sent(event.envelope, event.details.size, clock);
    case Event::Kind::received:
      return tracer_->on_received(event.envelope, event.details.size, clock);
    case Event::Kind::passive:
      return tracer_->on_passive(event.rank, clock);
    case Event::Kind::terminated:
      return tracer_->on_terminated(event.rank, clock);
    case Event::Kind::accessed:
      return tracer_->on_moment(event.rank, clock);
  }
}

void EventStream::stop_for_debugger() {
  breakpoint_.reset();
  std::raise(SIGTRAP);
}

void EventStream::write_to(Observation& observation, Time quiet_since) {
  if (tracer_) observation.trace = tracer_->conclude(quiet_since);
  observation.events.assign(listed_.begin(), listed_.end());
  listed_.clear();
  observation.earlier_events = dropped_;
  std::ranges::sort(observation.events, {}, [](const Event& event) {
    return std::tuple(event.time, event.rank, event.ordinal);
  });
}

}  // namespace parpath
