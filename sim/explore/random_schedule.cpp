#include "sim/explore/random_schedule.hpp"

#include <algorithm>
#include <map>

#include "algorithms/support/random.hpp"

namespace parpath {
namespace {

/// Every order of magnitude from `least` to `most` is as likely. It calls no logarithm, whose last
/// bit may differ between libraries.
Time any_scale(Random& random, Time least, Time most) {
  int doublings = 1;
  while (least * (std::int64_t{1} << doublings) < most) ++doublings;
  const Time scale = least * (std::int64_t{1} << random.below(doublings));
  return scale + Time(random.below(scale.count()));
}

}  // namespace

std::vector<Envelope> messages_worth_delaying(const Observation& observation) {
  constexpr TagSet in_fixed_order{Tag::reduce,        Tag::broadcast,     Tag::path_piece,
                                  Tag::path_handover, Tag::path_complete, Tag::paths_done};
  std::vector<Envelope> messages;
  for (const Event& event : observation.events) {
    if (event.kind == Event::Kind::accessed ||
        (event.kind == Event::Kind::sent && !in_fixed_order.contains(event.envelope.name.tag)))
      messages.push_back(event.envelope);
  }
  return messages;
}

ScheduleMaker::ScheduleMaker(const Observation& undisturbed)
    : rank_count_(static_cast<Rank>(undisturbed.final_states.size())),
      duration_(std::max(undisturbed.end, Time(1))) {
  auto messages = messages_worth_delaying(undisturbed);
  std::map<std::tuple<Rank, Rank, Tag>, MessageName> series;
  for (const Envelope& envelope : messages) {
    series[{envelope.name.from, envelope.name.to, envelope.name.tag}] = envelope.name;
  }
  for (const auto& [key, last] : series) last_of_each_series_.push_back(last);

  if (messages.empty()) return;
  is_of_program_ = TagSet{Tag::program, Tag::collective}.contains(messages.front().name.tag);
  const auto transit = [](const Envelope& envelope) { return envelope.due - envelope.sent; };
  const auto middle = messages.begin() + std::ssize(messages) / 2;
  std::ranges::nth_element(messages, middle, {}, transit);
  transit_ = std::max(transit_, transit(*middle));
}

// Each schedule draws on only some kinds of disturbance: a mix of all would drown out the failures
// that need one kind alone.
Schedule ScheduleMaker::from_seed(std::uint64_t seed) const {
  Random random(seed);
  const auto some = [&](double chance_of_any, int most) {
    return random.chance(chance_of_any) ? 1 + random.below(most) : 0;
  };
  const auto any_series = [&] {
    return last_of_each_series_[random.below(last_of_each_series_.size())];
  };
  const bool has_messages = !last_of_each_series_.empty();

  Schedule schedule;
  while (seed != 0 && schedule.empty()) {
    for (int i = has_messages ? some(0.6, 4) : 0; i > 0; --i) {
      // Termination goes wrong at the end, so half the delays go to the last few of a series.
      MessageName name = any_series();
      name.number -= random.below(random.chance(0.5) ? std::min(name.number, 3U) : name.number);
      schedule.emplace_back(Delay{name, any_scale(random, transit_, 2 * duration_)});
    }
    for (int i = has_messages ? some(0.35, 2) : 0; i > 0; --i) {
      const MessageName link = any_series();
      const Time start(random.below(duration_.count()));
      schedule.emplace_back(
          Stall{link.from, link.to, start,
                start + any_scale(random, duration_ / 16 + transit_, 2 * duration_)});
    }
    for (int i = some(0.25, 2); i > 0; --i) {
      schedule.emplace_back(SlowRank{random.below(rank_count_), 2.0 + random.below(15)});
    }
    if (random.chance(0.5)) {
      const std::uint32_t halvings = 4 * random.below(4U);
      schedule.emplace_back(
          Jitter{seed, any_scale(random, transit_, 32 * transit_) * (1 + 2 * halvings), halvings});
    }
  }
  if (is_of_program_ && seed % 4 == 3) schedule.emplace_back(Unbuffered{});
  return schedule;
}

}  // namespace parpath
