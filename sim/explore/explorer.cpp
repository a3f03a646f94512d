#include "sim/explore/explorer.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "sim/explore/choices.hpp"
#include "sim/explore/random_schedule.hpp"
#include "sim/explore/shrink.hpp"

namespace parpath {
namespace {

constexpr std::size_t batch_size = 64;

/// Counts the failures of each kind, and keeps the few simplest for shrinking.
class FailureLog {
 public:
  void add(const Observation& seen, const Schedule& schedule, std::optional<std::uint64_t> seed) {
    ++schedule_count_;
    if (seen.failure != Failure::none) keep({seen.failure, 0, seed, schedule});
    if (seen.has_misuse) keep({Failure::misuse, 0, seed, schedule});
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

  void keep(const Finding& finding) {
    constexpr std::size_t most_kept = 4;
    Group& group = groups_[finding.failure];
    ++group.count;
    group.simplest.push_back(finding);
    std::ranges::stable_sort(group.simplest, {}, simplicity);
    if (group.simplest.size() > most_kept) group.simplest.pop_back();
  }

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

/// Changes one choice of the undisturbed run, and then, while there is room, one more choice of
/// each new run that this has led to. Gives the number of schedules.
std::uint64_t aim_at_choices(const Trials& trials, const Observation& undisturbed, std::size_t most,
                             std::uint64_t seed, FailureLog& log) {
  constexpr std::size_t listed_at_once = 8;
  std::vector<Schedule> planned = schedules_for_other_choices({}, undisturbed, most, seed);
  std::set<std::uint64_t> known_runs{hash_of_choices(undisturbed)};
  for (std::size_t done = 0; done < planned.size();) {
    const bool has_room = planned.size() < most;
    const std::size_t count =
        std::min(has_room ? listed_at_once : batch_size, planned.size() - done);
    for (const Observation& seen : trials(std::span(planned).subspan(done, count),
                                          has_room ? Listing::events : Listing::verdicts)) {
      const Schedule schedule = planned[done++];
      log.add(seen, schedule, std::nullopt);
      if (planned.size() == most || !known_runs.insert(hash_of_choices(seen)).second) continue;
      std::ranges::move(
          schedules_for_other_choices(schedule, seen, most - planned.size(), seed + done),
          std::back_inserter(planned));
    }
  }
  return planned.size();
}

}  // namespace

Exploration explore_seeds(const Trials& trials, std::uint64_t first_seed, std::uint64_t count,
                          const ShowProgress& show_progress, std::uint64_t unbuffered_count) {
  const Observation undisturbed = try_one(trials, {}, Listing::events);
  const ScheduleMaker maker(undisturbed);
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
      log.add(observations[i], schedules[i],
              done + i < count ? std::optional(first_seed + done + i) : std::nullopt);
    }
    show_progress(static_cast<double>(done + schedules.size()) / static_cast<double>(total));
  }
  const std::uint64_t aimed_count =
      aim_at_choices(trials, undisturbed, (count + 3) / 4, first_seed, log);
  Exploration exploration = log.shrink_each_kind(trials);
  exploration.aimed_count = aimed_count;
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
        log.add(observations[i], batch[i], std::nullopt);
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
