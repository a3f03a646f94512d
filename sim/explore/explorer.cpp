#include "sim/explore/explorer.hpp"

#include <algorithm>
#include <map>

#include "sim/explore/random_schedule.hpp"
#include "sim/explore/shrink.hpp"

namespace parpath {
namespace {

constexpr std::size_t batch_size = 64;

/// Counts the failures of each kind, and keeps the few simplest for shrinking.
class FailureLog {
 public:
  void add(Failure failure, const Schedule& schedule, std::optional<std::uint64_t> seed) {
    constexpr std::size_t most_kept = 4;
    ++schedule_count_;
    if (failure == Failure::none) return;
    Group& group = groups_[failure];
    ++group.count;
    group.simplest.push_back({failure, 0, seed, schedule});
    std::ranges::stable_sort(group.simplest, {}, simplicity);
    if (group.simplest.size() > most_kept) group.simplest.pop_back();
  }

  Exploration shrink_each_kind(const Trials& trials) {
    Exploration exploration{schedule_count_, {}};
    for (auto& [failure, group] : groups_) {
      for (Finding& finding : group.simplest) {
        finding.schedule = shrink(trials, finding.schedule, failure);
        if (simplicity(finding) <= complexity_of({Delay{}})) break;
      }
      exploration.findings.push_back(std::ranges::min(group.simplest, {}, simplicity));
      exploration.findings.back().count = group.count;
    }
    return exploration;
  }

 private:
  struct Group {
    std::uint64_t count = 0;
    std::vector<Finding> simplest;
  };

  static std::pair<std::ptrdiff_t, std::size_t> simplicity(const Finding& finding) {
    return complexity_of(finding.schedule);
  }

  std::uint64_t schedule_count_ = 0;
  std::map<Failure, Group> groups_;
};

/// Appends `schedule` with one more delay, for each message sent after the last that it delays.
void extend(const Schedule& schedule, const Observation& observation, Time by,
            std::vector<Schedule>& longer) {
  bool may_delay = schedule.empty();
  for (const Envelope& envelope : messages_worth_delaying(observation)) {
    if (may_delay) longer.emplace_back(schedule).emplace_back(Delay{envelope.name, by});
    may_delay = may_delay || envelope.name == std::get<Delay>(schedule.back()).message;
  }
}

}  // namespace

Exploration explore_seeds(const Trials& trials, std::uint64_t first_seed, std::uint64_t count,
                          const ShowProgress& show_progress, std::uint64_t unbuffered_count) {
  const ScheduleMaker maker(try_one(trials, {}, Listing::events));
  const std::uint64_t total = count + unbuffered_count;
  FailureLog log;
  for (std::uint64_t done = 0; done < total; done += batch_size) {
    std::vector<Schedule> schedules;
    for (std::uint64_t i = done; i < std::min(total, done + batch_size); ++i) {
      schedules.push_back(maker.from_seed(first_seed + i % count));
      if (i >= count) schedules.back().emplace_back(Unbuffered{});
    }
    const auto observations = trials(schedules, Listing::verdicts);
    for (std::size_t i = 0; i < schedules.size(); ++i) {
      log.add(observations[i].failure, schedules[i],
              done + i < count ? std::optional(first_seed + done + i) : std::nullopt);
    }
    show_progress(static_cast<double>(done + schedules.size()) / static_cast<double>(total));
  }
  Exploration exploration = log.shrink_each_kind(trials);
  exploration.schedule_count = count;
  exploration.unbuffered_count = unbuffered_count;
  return exploration;
}

Exploration explore_every_placement(const Trials& trials, std::uint32_t depth,
                                    const ShowProgress& show_progress) {
  constexpr double most_schedules = 1e6;
  const Observation undisturbed = try_one(trials, {}, Listing::events);
  const auto message_count = static_cast<double>(messages_worth_delaying(undisturbed).size());
  const auto too_many = [&] {
    return bad_input(
        "--exhaustive {} means over {:.0f} schedules, as the run has {} messages; use a smaller "
        "input, fewer ranks or --schedules",
        depth, most_schedules, message_count);
  };
  double expected = 1;
  for (std::uint32_t delays = 0; delays < depth && delays < message_count; ++delays) {
    expected *= (message_count - delays) / (delays + 1);
    if (expected > most_schedules) throw too_many();
  }

  FailureLog log;
  std::vector<Schedule> level{{}};
  for (std::uint32_t delays = 0; delays <= depth; ++delays) {
    std::vector<Schedule> next;
    for (std::size_t done = 0; done < level.size(); done += batch_size) {
      const auto batch = std::span(level).subspan(done, std::min(batch_size, level.size() - done));
      const auto observations = trials(batch, delays < depth ? Listing::events : Listing::verdicts);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        log.add(observations[i].failure, batch[i], std::nullopt);
        extend(batch[i], observations[i], 2 * undisturbed.end, next);
      }
      if (static_cast<double>(next.size()) > most_schedules) throw too_many();
      if (delays == depth)
        show_progress(static_cast<double>(done) / static_cast<double>(level.size()));
    }
    level = std::move(next);
  }
  return log.shrink_each_kind(trials);
}

}  // namespace parpath
