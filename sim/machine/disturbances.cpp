#include "sim/machine/disturbances.hpp"

#include <algorithm>

#include "algorithms/support/random.hpp"

namespace parpath {
namespace {

Time jitter_of(const Jitter& jitter, const MessageName& name) {
  std::uint64_t hash = jitter.seed;
  for (const std::int64_t part : {std::int64_t{name.from}, std::int64_t{name.to},
                                  static_cast<std::int64_t>(name.tag), std::int64_t{name.number}}) {
    hash = scramble(hash ^ part);
  }
  return Time((hash % (jitter.most.count() + 1)) >> (scramble(hash) % (jitter.halvings + 1)));
}

}  // namespace

Disturbances::Disturbances(const Schedule& schedule, Rank rank) {
  for (const Disturbance& disturbance : schedule) {
    if (const auto* slow = std::get_if<SlowRank>(&disturbance)) {
      if (slow->rank == rank) slowdown_ *= slow->factor;
    } else if (std::holds_alternative<Unbuffered>(disturbance)) {
      is_unbuffered_ = true;
    } else {
      on_messages_.push_back(disturbance);
    }
    if (const auto* variation = std::get_if<Variation>(&disturbance))
      slowdown_ *=
          0.98 +
          0.04 * static_cast<double>(scramble(scramble(variation->seed) + rank) % 1001) / 1000;
  }
}

Time Disturbances::lateness(const MessageName& name, Time sent, Time due) const {
  Time late{};
  Time stalled_until = due;
  for (const Disturbance& disturbance : on_messages_) {
    if (const auto* delay = std::get_if<Delay>(&disturbance)) {
      if (delay->message == name) late += delay->by;
    } else if (const auto* stall = std::get_if<Stall>(&disturbance)) {
      if (stall->from == name.from && stall->to == name.to && sent >= stall->start) {
        stalled_until = std::max(stalled_until, stall->end);
      }
    } else if (const auto* variation = std::get_if<Variation>(&disturbance)) {
      late += jitter_of({scramble(variation->seed), (due - sent) / 10}, name);
    } else {
      late += jitter_of(std::get<Jitter>(disturbance), name);
    }
  }
  return std::max(late, stalled_until - due);
}

}  // namespace parpath
