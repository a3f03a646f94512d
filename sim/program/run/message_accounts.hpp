#pragma once

#include <map>

#include "sim/machine/events.hpp"

namespace parpath {

/// Counts a program's messages from the machine's events, and keeps those that it has not read.
class MessageAccounts final : public EventListener {
 public:
  explicit MessageAccounts(Rank rank_count) : sent_by_rank_(rank_count), counts_(rank_count) {}

  void on_event(const Event& event) override;

  /// The program has learnt of it, which for a receive that it started earlier comes later.
  void on_read(const MessageName& name) { unread_.erase(name); }

  /// For one-sided calls too, which have no receive.
  void count_traffic(Rank from, Rank to, std::uint64_t bytes);

  /// As events name a call.
  std::uint32_t number_of(const CallSite& call);
  const CallSite& call(std::uint32_t number) const { return calls_[number]; }

  bool has_unread() const { return !unread_.empty(); }

  /// `report` must have its ranks already.
  void write_to(ProgramReport& report) const;

 private:
  std::map<MessageName, Event> unread_;
  std::vector<std::map<Rank, Traffic>> sent_by_rank_;
  std::vector<TrafficCounts> counts_;
  std::vector<CallSite> calls_;
  std::map<CallSite, std::uint32_t> call_numbers_;
};

}  // namespace parpath
