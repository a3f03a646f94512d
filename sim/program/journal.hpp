#pragma once

#include <deque>
#include <map>
#include <optional>

#include "sim/observer/tracer.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

/// What is noted of the messages of one run of a program.
class Journal {
 public:
  Journal(Rank rank_count, const RunOptions& options);

  void on_sent(const ProgramMessage& message, const WorkClock& clock);
  void on_received(const ProgramMessage& message, const CallSite& call, const WorkClock& clock);

  /// The program has learnt of it, which for a receive that it started earlier comes later.
  void on_read(const MessageName& name) { unread_.erase(name); }

  /// For one-sided calls too, which have no receive.
  void count_traffic(Rank from, Rank to, std::uint64_t bytes);

  void on_moment(Rank rank, const WorkClock& clock);
  void on_waiting(Rank rank, const WorkClock& clock);

  /// Stops in the debugger, if it was asked to at an earlier time.
  void on_step(Time now);

  bool has_unread() const { return !unread_.empty(); }

  /// `reply` must have its ranks already.
  void write_to(Reply& reply);

 private:
  void add_event(Rank rank, bool is_send, const CallSite& call, const ProgramMessage& message,
                 Time now);

  bool lists_events_;
  std::optional<Breakpoint> breakpoint_;
  std::optional<Tracer> tracer_;
  std::map<MessageName, ProgramMessage> unread_;
  std::vector<std::map<Rank, Traffic>> sent_by_rank_;
  std::vector<TrafficCounts> counts_;
  std::vector<std::uint64_t> event_counts_;
  std::deque<ProgramEvent> events_;
  std::uint64_t dropped_events_ = 0;
};

}  // namespace parpath
