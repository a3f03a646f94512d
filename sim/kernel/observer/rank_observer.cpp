#include "sim/kernel/observer/rank_observer.hpp"

#include <algorithm>

namespace parpath {
namespace {

/// Once all work is done, any of the detectors needs fewer than ten messages a rank.
constexpr std::uint64_t most_idle_messages_a_rank = 200;

}  // namespace

// Every step of the rank passes here first.
Time RankObserver::step() {
  const RunOptions& options = tally_.options;
  last_step_ = clock_->now();
  if (last_step_ > longest_time)
    throw bad_input("the run would last over {:g} s, the limit", in_seconds(longest_time));
  if (options.snapshot_at && !snapshot_ && last_step_ > *options.snapshot_at) snapshot_ = state();
  events_.on_step(last_step_);
  check_budget(last_step_);
  return last_step_;
}

void RankObserver::check_budget(Time now) const {
  const Time budget = tally_.options.budget;
  if (now <= budget || terminated_at_) return;
  throw OverBudget{fmt::format("rank {} was still searching when the budget of {:g} s ran out",
                               rank_, in_seconds(budget))};
}

void RankObserver::on_processed(NodeId node, double cost, NodeId cost_from) {
  const Time now = step();
  enter(Phase::active, now);
  ++state_.processed;
  if (ledger_) ledger_->on_processed(node, cost, cost_from, now, clock_->compute());
  if (ledger_ && events_.tracer() != nullptr)
    events_.tracer()->on_processed(rank_, ledger_->numbering().global(node), now);
}

void RankObserver::on_swept(std::span<const Offer> nodes) {
  const Time now = step();
  enter(Phase::active, now);
  state_.processed += nodes.size();
  if (!ledger_) return;
  ledger_->on_swept(nodes, now, clock_->compute());
  for (const Offer& taken : events_.tracer() != nullptr ? nodes : nodes.first(0))
    events_.tracer()->on_processed(rank_, ledger_->numbering().global(taken.node), now);
}

void RankObserver::on_corrected(NodeId node, double cost) {
  if (ledger_) ledger_->on_corrected(node, cost);
}

void RankObserver::on_passive() {
  const Time now = step();
  if (state_.phase != Phase::active) return;
  enter(Phase::passive, now);
  events_.record(rank_, *clock_, Event::Kind::passive);
}

void RankObserver::on_waiting(TagSet tags, Rank from) {
  if (ledger_) ledger_->on_turned_away(clock_->compute());
  // For an explanation, as the search itself is gone if a recording ends in this wait.
  if (tally_.options.list_events) state_ = state();
  state_.is_waiting = true;
  state_.awaited_tags = tags;
  state_.awaited_rank = from;
}

void RankObserver::on_terminated() {
  const Time now = step();
  terminated_at_ = now;
  state_.backlog = search_->backlog();
  const auto costs = search_->costs();
  final_costs_.assign(costs.begin(), costs.end());
  if (ledger_) ledger_->on_terminated(final_costs_, clock_->compute());
  search_ = nullptr;
  enter(Phase::terminated, now);
  events_.record(rank_, *clock_, Event::Kind::terminated);
}

void RankObserver::on_event(const Event& event) {
  const Time now = step();
  if (event.kind == Event::Kind::sent) on_sent(event.envelope.name.tag);
  if (event.kind == Event::Kind::received) on_received(event.envelope, now);
}

void RankObserver::on_sent(Tag tag) {
  if (work_tags.contains(tag)) ++tally_.updates_in_flight;
  if (tally_.active_ranks > 0 || tally_.updates_in_flight > 0) {
    tally_.messages_since_work = 0;
  } else if (tag == Tag::detector && !terminated_at_ &&
             ++tally_.messages_since_work > most_idle_messages_a_rank * tally_.rank_count) {
    throw OverBudget{fmt::format("all work was done, but {} more messages did not end the search",
                                 tally_.messages_since_work)};
  }
}

void RankObserver::on_received(const Envelope& envelope, Time now) {
  state_.is_waiting = false;
  if (ledger_) ledger_->on_turned_away(clock_->compute());
  // Updates that come to a rank after it has terminated are never read.
  if (work_tags.contains(envelope.name.tag) && !terminated_at_) {
    --tally_.updates_in_flight;
    enter(Phase::active, now);
    if (ledger_) ledger_->on_updates_received(envelope);
  }
}

void RankObserver::on_left(bool finished) {
  if (finished) enter(Phase::finished, step());
  if (finished && events_.tracer() != nullptr) events_.tracer()->on_moment(rank_, *clock_);
  clock_ = nullptr;
  search_ = nullptr;
}

RankState RankObserver::state() const {
  RankState state = state_;
  if (search_ != nullptr) state.backlog = search_->backlog();
  return state;
}

void RankObserver::enter(Phase phase, Time now) {
  if (phase == state_.phase) return;
  if (state_.phase == Phase::active) {
    --tally_.active_ranks;
    quiet_since_ = now;
  }
  if (phase == Phase::active) ++tally_.active_ranks;
  state_.phase = phase;
  state_.since = now;
}

}  // namespace parpath
