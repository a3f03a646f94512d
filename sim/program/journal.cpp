#include "sim/program/journal.hpp"

#include <csignal>

namespace parpath {

Journal::Journal(Rank rank_count, const RunOptions& options)
    : lists_events_(options.list_events),
      breakpoint_(options.breakpoint),
      sent_by_rank_(rank_count),
      counts_(rank_count),
      event_counts_(rank_count) {
  if (options.traces) tracer_.emplace(rank_count);
}

void Journal::on_sent(const ProgramMessage& message, const WorkClock& clock) {
  const MessageName& name = message.envelope.name;
  unread_.emplace(name, message);
  count_traffic(name.from, name.to, message.bytes);
  if (tracer_) tracer_->on_sent(message.envelope, message.bytes, clock);
  add_event(name.from, true, message.sent_by, message, clock.now());
}

void Journal::on_received(const ProgramMessage& message, const CallSite& call,
                          const WorkClock& clock) {
  const Rank rank = message.envelope.name.to;
  ++counts_[rank].messages_received;
  counts_[rank].bytes_received += message.bytes;
  if (tracer_) tracer_->on_received(message.envelope, message.bytes, clock);
  add_event(rank, false, call, message, clock.now());
}

void Journal::count_traffic(Rank from, Rank to, std::uint64_t bytes) {
  Traffic& pair = sent_by_rank_[from][to];
  ++pair.messages;
  pair.bytes += bytes;
  ++counts_[from].messages_sent;
  counts_[from].bytes_sent += bytes;
}

void Journal::on_moment(Rank rank, const WorkClock& clock) {
  if (tracer_) tracer_->on_moment(rank, clock);
}

void Journal::on_waiting(Rank rank, const WorkClock& clock) {
  if (tracer_) tracer_->on_waiting(rank, clock);
}

void Journal::on_step(Time now) {
  if (!breakpoint_ || now <= breakpoint_->after) return;
  breakpoint_.reset();
  std::raise(SIGTRAP);
}

void Journal::add_event(Rank rank, bool is_send, const CallSite& call,
                        const ProgramMessage& message, Time now) {
  constexpr std::size_t most_events = 200'000;
  const std::uint64_t ordinal = ++event_counts_[rank];
  if (breakpoint_ && breakpoint_->rank == rank && breakpoint_->ordinal == ordinal)
    std::raise(SIGTRAP);
  if (!lists_events_) return;
  events_.push_back({now, rank, ordinal, is_send, call, message});
  if (events_.size() <= most_events) return;
  events_.pop_front();
  ++dropped_events_;
}

void Journal::write_to(Reply& reply) {
  constexpr std::size_t most_unreceived = 1000;
  ProgramReport& report = reply.program;
  for (Rank rank = 0; rank < std::ssize(counts_); ++rank) {
    report.ranks[rank].traffic = counts_[rank];
    for (const auto& [to, pair] : sent_by_rank_[rank])
      report.traffic.push_back({rank, to, pair.messages, pair.bytes});
  }
  for (const auto& [name, message] : unread_) report.unreceived.push_back(message);
  std::ranges::stable_sort(report.unreceived, {},
                           [](const ProgramMessage& message) { return message.envelope.sent; });
  report.unreceived_count = unread_.size();
  report.unreceived.resize(std::min(unread_.size(), most_unreceived));

  report.events.assign(events_.begin(), events_.end());
  std::ranges::stable_sort(report.events, {}, &ProgramEvent::time);
  report.earlier_events = dropped_events_;
  for (const ProgramEvent& event : report.events) {
    if (event.is_send)
      reply.observation.events.push_back({event.time,
                                          event.rank,
                                          event.ordinal,
                                          Event::Kind::sent,
                                          event.message.envelope,
                                          0,
                                          {}});
  }
  if (tracer_) reply.observation.trace = tracer_->conclude(reply.observation.end);
}

}  // namespace parpath
