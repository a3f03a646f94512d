#include "sim/explore/shrink.hpp"

#include <algorithm>
#include <optional>

#include "sim/explore/random_schedule.hpp"

namespace parpath {
namespace {

class Shrinker {
 public:
  Shrinker(const Trials& trials, Schedule schedule, Failure failure)
      : trials_(trials), schedule_(std::move(schedule)), failure_(failure) {}

  Schedule run() {
    drop_what_is_not_needed();
    turn_stalls_into_delays();
    if (turn_jitter_into_delays()) drop_what_is_not_needed();
    shorten_delays();
    drop_what_is_not_needed();
    return schedule_;
  }

 private:
  /// Adopts the first candidate that still fails.
  bool adopt_one_of(const std::vector<Schedule>& candidates) {
    const auto observations = trials_(candidates, Listing::verdicts);
    const auto failing = std::ranges::find_if(
        observations, [&](const Observation& seen) { return seen.shows(failure_); });
    if (failing != observations.end()) schedule_ = candidates[failing - observations.begin()];
    return failing != observations.end();
  }

  // Delta debugging: cut the schedule into ever more pieces, and keep one alone or drop one.
  void drop_what_is_not_needed() {
    constexpr std::size_t most_pieces = 64;
    for (std::size_t pieces = 2; !schedule_.empty();) {
      pieces = std::min(pieces, schedule_.size());
      std::vector<Schedule> kept_alone;
      std::vector<Schedule> dropped;
      for (std::size_t piece = 0; piece < pieces; ++piece) {
        const auto first = static_cast<std::ptrdiff_t>(piece * schedule_.size() / pieces);
        const auto last = static_cast<std::ptrdiff_t>((piece + 1) * schedule_.size() / pieces);
        if (pieces > 2)
          kept_alone.emplace_back(schedule_.begin() + first, schedule_.begin() + last);
        Schedule& rest = dropped.emplace_back(schedule_);
        rest.erase(rest.begin() + first, rest.begin() + last);
      }
      if (adopt_one_of(kept_alone) || adopt_one_of(dropped)) {
        pieces = std::max<std::size_t>(2, pieces - 1);
      } else if (pieces == schedule_.size() || pieces >= most_pieces) {
        return;
      } else {
        pieces *= 2;
      }
    }
  }

  std::vector<Envelope> messages() const {
    return messages_worth_delaying(try_one(trials_, schedule_, Listing::events));
  }

  // Holding back the first message on a stalled link holds back the rest.
  void turn_stalls_into_delays() {
    for (std::size_t i = 0; i < schedule_.size(); ++i) {
      const auto* stall = std::get_if<Stall>(&schedule_[i]);
      if (stall == nullptr) continue;
      const auto sent = messages();
      const auto first = std::ranges::find_if(sent, [&](const Envelope& envelope) {
        return envelope.name.from == stall->from && envelope.name.to == stall->to &&
               envelope.sent >= stall->start;
      });
      if (first == sent.end()) continue;
      Schedule candidate = schedule_;
      candidate[i] = Delay{first->name, first->late};
      adopt_one_of({candidate});
    }
  }

  // Spelled out as one delay for each message, jitter can be dropped piece by piece.
  bool turn_jitter_into_delays() {
    constexpr std::size_t most_delays = 500;
    if (complexity_of(schedule_).first == 0) return false;
    Schedule candidate = schedule_;
    std::erase_if(candidate, [](const Disturbance& one) {
      return !std::holds_alternative<SlowRank>(one) && !std::holds_alternative<Unbuffered>(one);
    });
    for (const Envelope& envelope : messages())
      candidate.emplace_back(Delay{envelope.name, envelope.late});
    return candidate.size() <= most_delays && adopt_one_of({candidate});
  }

  void shorten_delays() {
    for (std::size_t i = 0; i < schedule_.size(); ++i) {
      for (bool shortened = true; shortened && std::holds_alternative<Delay>(schedule_[i]);) {
        Schedule candidate = schedule_;
        Time& by = std::get<Delay>(candidate[i]).by;
        by = std::chrono::floor<std::chrono::microseconds>(by / 2);
        shortened = by > Time{} && adopt_one_of({candidate});
      }
    }
  }

  const Trials& trials_;
  Schedule schedule_;
  Failure failure_;
};

}  // namespace

std::pair<std::ptrdiff_t, std::size_t> complexity_of(const Schedule& schedule) {
  const auto is_jitter = [](const Disturbance& one) { return std::holds_alternative<Jitter>(one); };
  return {std::ranges::count_if(schedule, is_jitter), schedule.size()};
}

Schedule shrink(const Trials& trials, Schedule schedule, Failure failure) {
  return Shrinker(trials, std::move(schedule), failure).run();
}

}  // namespace parpath
