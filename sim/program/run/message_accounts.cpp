#include "sim/program/run/message_accounts.hpp"

namespace parpath {

void MessageAccounts::on_event(const Event& event) {
  const MessageName& name = event.envelope.name;
  if (event.kind == Event::Kind::sent) {
    unread_.emplace(name, event);
    count_traffic(name.from, name.to, event.details.size);
  } else {
    ++counts_[name.to].messages_received;
    counts_[name.to].bytes_received += event.details.size;
  }
}

void MessageAccounts::count_traffic(Rank from, Rank to, std::uint64_t bytes) {
  Traffic& pair = sent_by_rank_[from][to];
  ++pair.messages;
  pair.bytes += bytes;
  ++counts_[from].messages_sent;
  counts_[from].bytes_sent += bytes;
}

std::uint32_t MessageAccounts::number_of(const CallSite& call) {
  const auto [found, is_new] = call_numbers_.try_emplace(call, calls_.size());
  if (is_new) calls_.push_back(call);
  return found->second;
}

void MessageAccounts::write_to(ProgramReport& report) const {
  constexpr std::size_t most_unreceived = 1000;
  for (Rank rank = 0; rank < std::ssize(counts_); ++rank) {
    report.ranks[rank].traffic = counts_[rank];
    for (const auto& [to, pair] : sent_by_rank_[rank])
      report.traffic.push_back({rank, to, pair.messages, pair.bytes});
  }
  for (const auto& [name, sending] : unread_) report.unreceived.push_back(sending);
  std::ranges::stable_sort(report.unreceived, {}, &Event::time);
  report.unreceived_count = unread_.size();
  report.unreceived.resize(std::min(unread_.size(), most_unreceived));
  report.calls = calls_;
}

}  // namespace parpath
