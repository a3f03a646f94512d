#include "sim/explore/choices.hpp"

#include <map>

#include "algorithms/support/random.hpp"

namespace parpath {
namespace {

bool is_choice(const Event& event) {
  return event.kind == Event::Kind::received && event.envelope.name.tag == Tag::program &&
         event.details.choice.number != 0;
}

/// The program's messages, by their receivers and in the order in which they were sent.
class SentMessages {
 public:
  explicit SentMessages(const Observation& seen) {
    for (const Event& event : seen.events) {
      const MessageName& name = event.envelope.name;
      if (name.tag != Tag::program) continue;
      event.kind == Event::Kind::sent ? sendings_[name.to].push_back(&event)
                                      : void(receipts_[name] = &event);
    }
  }

  /// The first of each other sender that the same receive could have taken.
  std::vector<Envelope> rivals_of(const Event& chosen) {
    std::map<Rank, Envelope> firsts;
    for (const Event* sent : sendings_[chosen.rank]) {
      const MessageName& name = sent->envelope.name;
      if (name.from == chosen.envelope.name.from || firsts.contains(name.from) ||
          sent->details.context != chosen.details.context ||
          (!chosen.details.choice.takes_any_tag && sent->details.mpi_tag != chosen.details.mpi_tag))
        continue;
      const auto receipt = receipts_.find(name);
      if (receipt == receipts_.end() || receipt->second->ordinal > chosen.ordinal)
        firsts.emplace(name.from, sent->envelope);
    }
    std::vector<Envelope> rivals;
    for (const auto& [sender, envelope] : firsts) rivals.push_back(envelope);
    return rivals;
  }

 private:
  std::map<Rank, std::vector<const Event*>> sendings_;
  std::map<MessageName, const Event*> receipts_;
};

/// With room for the winner to be slowed a little by the changes that this brings.
Schedule letting_win(Schedule schedule, const Envelope& winner, const std::vector<Envelope>& all) {
  const Time after = winner.due + (winner.due - winner.sent - winner.late) + Time(1);
  for (const Envelope& other : all) {
    if (other.name != winner.name && other.due < after)
      schedule.emplace_back(
          Delay{other.name, std::chrono::ceil<std::chrono::microseconds>(after - other.due)});
  }
  return schedule;
}

/// Keeps `most` of them, at random.
template <class T>
void keep_sample(std::vector<T>& items, std::size_t most, Random& random) {
  if (items.size() <= most) return;
  for (std::size_t i = 0; i < most; ++i)
    std::swap(items[i], items[i + random.below(items.size() - i)]);
  items.erase(items.begin() + most, items.end());
}

}  // namespace

std::vector<Schedule> schedules_for_other_choices(const Schedule& schedule, const Observation& seen,
                                                  std::size_t most, std::uint64_t seed) {
  Random random(seed);
  std::vector<const Event*> choices;
  for (const Event& event : seen.events) {
    if (is_choice(event)) choices.push_back(&event);
  }
  // Many choices have no rival, so more are looked at than are needed.
  const std::size_t most_tried = 4 * most + 16;
  SentMessages messages(seen);
  std::vector<std::vector<Envelope>> races;  // In each, the message that was chosen is the last.
  for (std::size_t tried = 0; tried < most_tried && races.size() < most && !choices.empty();
       ++tried) {
    // Termination goes wrong at the end, so every other one is the last that is left.
    const auto chosen = choices.end() - 1 - (tried % 2 == 0 ? 0 : random.below(choices.size()));
    if (std::vector<Envelope> rivals = messages.rivals_of(**chosen); !rivals.empty())
      races.emplace_back(std::move(rivals)).push_back((*chosen)->envelope);
    choices.erase(chosen);
  }
  std::vector<Schedule> schedules;
  for (const std::vector<Envelope>& race : races) {
    std::vector<Envelope> winners(race.begin(), race.end() - 1);
    keep_sample(winners, most / races.size() + 1, random);
    for (const Envelope& winner : winners) schedules.push_back(letting_win(schedule, winner, race));
  }
  keep_sample(schedules, most, random);
  return schedules;
}

std::uint64_t hash_of_choices(const Observation& seen) {
  std::uint64_t hash = 0;
  for (const Event& event : seen.events) {
    if (is_choice(event))
      hash += scramble(scramble(scramble(event.rank) + event.details.choice.number) +
                       event.envelope.name.from);
  }
  return hash;
}

std::optional<ChangedChoice> first_changed_choice(const Observation& undisturbed,
                                                  const Observation& seen) {
  std::map<std::pair<Rank, std::uint32_t>, const Event*> usual;
  for (const Event& event : undisturbed.events) {
    if (is_choice(event)) usual[{event.rank, event.details.choice.number}] = &event;
  }
  for (const Event& event : seen.events) {
    const auto other =
        is_choice(event) ? usual.find({event.rank, event.details.choice.number}) : usual.end();
    if (other != usual.end() && other->second->envelope.name != event.envelope.name)
      return ChangedChoice{event, *other->second};
  }
  return std::nullopt;
}

}  // namespace parpath
