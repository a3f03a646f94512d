#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/kernel/observer/causality.hpp"
#include "sim/kernel/tap.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

/// What the observers of all ranks keep together. Ranks run a little ahead of one another, so the
/// counts are exact only once all have stopped.
struct Tally {
  RunOptions options;
  Rank rank_count;
  Rank active_ranks;
  std::int64_t updates_in_flight = 0;
  std::uint64_t messages_since_work = 0;
};

/// Thrown through a rank that should have stopped by now.
struct OverBudget {
  std::string remark;
};

/// Watches one rank, by that rank's own clock.
class RankObserver final : public Tap {
 public:
  RankObserver(Rank rank, Tally& tally, EventStream& events)
      : rank_(rank), tally_(tally), events_(events) {}

  void keep_ledger(CausalityLedger ledger) { ledger_.emplace(std::move(ledger)); }

  void on_attached(const CoreClock& clock) override { clock_ = &clock; }
  void on_started(const SearchState& state) override { search_ = &state; }
  void on_processed(NodeId node, double cost, NodeId cost_from) override;
  void on_swept(std::span<const Offer> nodes) override;
  void on_corrected(NodeId node, double cost) override;
  void on_passive() override;
  void on_waiting(TagSet tags, Rank from) override;
  void on_terminated() override;
  void on_polled(Time now) override { check_budget(now); }
  void on_event(const Event& event) override;

  /// The rank has returned. Its clock and its search are gone.
  void on_left(bool finished);

  RankState state() const;
  RankState snapshot() const { return snapshot_.value_or(state()); }
  Time last_step() const { return last_step_; }
  Time quiet_since() const { return quiet_since_; }
  std::optional<Time> terminated_at() const { return terminated_at_; }
  std::span<const double> final_costs() const { return final_costs_; }
  const std::optional<CausalityLedger>& ledger() const { return ledger_; }

 private:
  using Phase = RankState::Phase;

  Time step();
  void check_budget(Time now) const;
  void enter(Phase phase, Time now);
  void on_sent(Tag tag);
  void on_received(const Envelope& envelope, Time now);

  Rank rank_;
  Tally& tally_;
  EventStream& events_;
  const CoreClock* clock_ = nullptr;
  const SearchState* search_ = nullptr;
  std::optional<CausalityLedger> ledger_;

  RankState state_;
  std::optional<RankState> snapshot_;
  Time last_step_{};
  Time quiet_since_{};
  std::optional<Time> terminated_at_;
  std::vector<double> final_costs_;
};

}  // namespace parpath
