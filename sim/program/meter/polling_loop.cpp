#include "sim/program/meter/polling_loop.hpp"

#include <bit>

namespace parpath {
namespace {

// Of a large stack or a large set of globals, the two ends: arrays mostly lie between.
__attribute__((no_sanitize("address", "undefined"))) std::uint64_t hash_of(
    const std::array<Bytes, 3>& variables) {
  constexpr std::size_t end_bytes = 8192;
  std::uint64_t hash = 0;
  for (const Bytes memory : variables) {
    for (std::size_t at = 0; at + sizeof hash <= memory.size(); at += sizeof hash) {
      if (at == end_bytes && memory.size() > 2 * end_bytes)
        at = (memory.size() - end_bytes) / sizeof hash * sizeof hash;
      std::uint64_t word = 0;
      __builtin_memcpy(&word, memory.data() + at, sizeof word);
      hash = std::rotl(hash, 5) + word;
    }
  }
  return hash;
}

}  // namespace

bool PollingLoop::begin_poll(std::uint64_t registers) {
  const auto [signature, blocks] = meter_.take_path();
  const SpinDetector::Poll poll{signature, blocks, registers};
  const bool was_spinning = spin_.is_spinning();
  const bool spins = spin_.continues_with(poll);
  if (was_spinning && !spins) forget();
  poll_ = poll;
  return spins;
}

void PollingLoop::end_call(const std::function<std::array<Bytes, 3>()>& variables) {
  const auto poll = std::exchange(poll_, std::nullopt);
  if (!poll) return;
  const bool was_spinning = spin_.is_spinning();
  spin_.note(*poll, core_.now(), [&] { return hash_of(variables()); });
  if (spin_.is_spinning() && !was_spinning) {
    meter_.pause_predictor(true);
    const Time noted_at = core_.now();
    core_.turn_to(Activity::waiting);
    spinning_since_ = core_.now();
    spin_.skip(spinning_since_ - noted_at);  // What earlier work has just cost is in no round.
    if (Tracer* tracer = world_.events().tracer()) tracer->on_waiting(rank_, core_.clock);
  }
  if (const auto round = spin_.skippable_round()) skip_rounds(*round);
}

void PollingLoop::forget() {
  poll_.reset();
  spin_.reset();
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
