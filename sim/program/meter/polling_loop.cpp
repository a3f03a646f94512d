#include "sim/program/meter/polling_loop.hpp"

namespace parpath {

bool PollingLoop::begin_poll(std::uint64_t registers) {
  const auto [signature, blocks] = meter_.take_path();
  const SpinDetector::Poll poll{signature, blocks, registers};
  const bool was_spinning = spin_.is_spinning();
  const bool spins = spin_.continues_with(poll);
  if (was_spinning && !spins) forget();
  poll_ = poll;
  return spins;
}

void PollingLoop::end_call(ProgramState& state) {
  const auto poll = std::exchange(poll_, std::nullopt);
  if (!poll) return;
  const bool was_spinning = spin_.is_spinning();
  spin_.note(*poll, core_.now(), [&] { return state.sampled_hash(); });
  if (spin_.is_spinning() && !was_spinning) {
    meter_.pause_predictor(true);
    const Time noted_at = core_.now();
    core_.turn_to(Activity::waiting);
    spinning_since_ = core_.now();
    spin_.skip(spinning_since_ - noted_at);  // What earlier work has just cost is in no round.
    if (Tracer* tracer = world_.events().tracer()) tracer->on_waiting(rank_, core_.clock);
  }
  const auto round = spin_.skippable_round();
  if (!round) return;
  using Verdict = IdlenessProof::Verdict;
  const Verdict verdict =
      needs_proof_ ? proof_.after_round(spin_.polls(), poll->registers, state) : Verdict::idle;
  if (verdict == Verdict::idle) skip_rounds(*round);
  if (verdict != Verdict::working) return;
  spin_.refute();
  turn_to_work();
}

void PollingLoop::forget() {
  poll_.reset();
  spin_.reset();
  proof_ = {};
  turn_to_work();
}

void PollingLoop::turn_to_work() {
  meter_.pause_predictor(false);
  must_make_sure_ = false;
  if (core_.activity() == Activity::waiting) core_.turn_to(Activity::busy);
}

void PollingLoop::skip_rounds(Time round) {
  if (!world_.takes_shortcuts()) {
    if (spin_.is_beyond_doubt()) world_.scheduler.guest().on_possible_standstill();
    return;
  }
  Port& port = world_.port(rank_);
  if (port.first_due() <= core_.now() + round) return;
  const auto is_in_doubt = [&] { return must_make_sure_ && !spin_.is_beyond_doubt(); };
  while (!is_in_doubt() && !port.await_first()) {
  }
  const Time until = is_in_doubt() ? world_.scheduler.now() : port.first_due();
  const Time skipped = std::max(Time{}, until - Time(1) - core_.now()) / round * round;
  core_.clock.idle_for(skipped);
  spin_.skip(skipped);
}

bool PollingLoop::make_sure() {
  Port& port = world_.port(rank_);
  if (!spin_.is_spinning() || spin_.is_beyond_doubt() || !port.sleeps_for_good()) return false;
  must_make_sure_ = true;
  port.wake();
  return true;
}

}  // namespace parpath
