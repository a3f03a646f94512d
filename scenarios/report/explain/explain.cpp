#include "scenarios/report/explain/explain.hpp"

#include <fmt/format.h>

#include <map>

#include "platforms/text/words.hpp"
#include "scenarios/report/explain/reason.hpp"
#include "scenarios/report/explain/timeline.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

constexpr std::size_t most_lines_a_topic = 3;

class Explainer {
 public:
  Explainer(const Prepared& prepared, const Observation& observation)
      : prepared_(prepared),
        seen_(observation),
        moment_(observation.declaration ? observation.declaration->time : observation.end) {}

  std::string explain(const Schedule& schedule) {
    add("Failure", {fmt::format("{}: {}", name_of(seen_.failure), headline())});
    std::vector<std::string> disturbances;
    for (const Disturbance& disturbance : schedule) disturbances.push_back(in_words(disturbance));
    if (schedule.empty()) {
      disturbances.emplace_back(prepared_.scenario().machine.recording.empty()
                                    ? "undisturbed"
                                    : "as the real run received its messages");
    }
    add("Schedule", disturbances, disturbances.size());
    add_messages_in_flight();
    if (detector_of(prepared_.scenario().method)) add_last_rounds();
    if (seen_.failure == Failure::deadlock) add_who_waits();
    add_work_left();
    add_wrong_labels();
    return text_;
  }

 private:
  void add(std::string_view topic, const std::vector<std::string>& lines,
           std::size_t most = most_lines_a_topic) {
    for (std::size_t i = 0; i < std::min(lines.size(), most); ++i)
      text_ += labelled(i == 0 ? topic : "", lines[i]);
    if (lines.size() > most)
      text_ += labelled("", fmt::format("and {} more", with_commas(lines.size() - most)));
  }

  std::string when(const Event& event) const {
    return fmt::format("{} (event {})", exact_time(event.time), &event - seen_.events.data() + 1);
  }

  std::string headline() const {
    if (seen_.failure == Failure::deadlock) {
      return fmt::format("from {} on, ranks wait and no message is coming", exact_time(seen_.end));
    }
    if (!seen_.remark.empty() || !seen_.declaration) return seen_.remark;
    const Event& declared = *std::ranges::find(seen_.events, Event::Kind::terminated, &Event::kind);
    return fmt::format("rank {} declared termination at {}{}", declared.rank, when(declared),
                       seen_.declaration->was_early ? ", too early" : ", with no work left");
  }

  void add_messages_in_flight() {
    std::vector<std::string> lines;
    std::size_t count = 0;
    for (const Event* sent : in_flight_at(seen_.events, moment_)) {
      if (!work_tags.contains(sent->envelope.name.tag) || count++ > 0) continue;
      lines = {fmt::format("{}, sent at {}", in_words(sent->envelope.name), when(*sent))};
      if (const std::string content = content_in_words(prepared_, *sent); !content.empty())
        lines.push_back("with " + content);
    }
    if (count > 1)
      lines.push_back(fmt::format("and {} of work", counted(count - 1, "later message")));
    add("In flight", lines);
  }

  /// The last event before `later` that is about a message of the detector and that fits.
  const Event* last_before(const Event* later, Event::Kind kind, const auto& fits) const {
    while (later != seen_.events.data()) {
      const Event& event = *--later;
      if (event.kind == kind && event.envelope.name.tag == Tag::detector && fits(event))
        return &event;
    }
    return nullptr;
  }

  /// The sending of the detector's message that led to an event.
  const Event* cause_of(const Event& effect) const {
    const DetectorKind& detector = kind_of(detector_of(prepared_.scenario().method).value().kind);
    const Event* receipt = last_before(&effect, Event::Kind::received, [&](const Event& event) {
      return event.rank == effect.rank &&
             (effect.kind != Event::Kind::sent ||
              detector.follows(effect.start_of_message(), event.start_of_message()));
    });
    if (receipt == nullptr) return nullptr;
    return last_before(receipt, Event::Kind::sent, [&](const Event& event) {
      return event.envelope.name == receipt->envelope.name;
    });
  }

  // Several tokens may be under way, so this follows the one that ended the search.
  void add_last_rounds() {
    const auto declared = std::ranges::find(seen_.events, Event::Kind::terminated, &Event::kind);
    const Event* hop = declared != seen_.events.end()
                           ? cause_of(*declared)
                           : last_before(std::to_address(declared), Event::Kind::sent,
                                         [](const Event&) { return true; });
    std::vector<std::vector<const Event*>> rounds;  // The latest first, and each backwards.
    for (; hop != nullptr; hop = cause_of(*hop)) {
      if (rounds.empty() || rounds.back().front()->envelope.name.to == hop->envelope.name.to) {
        if (rounds.size() == most_lines_a_topic) break;
        rounds.emplace_back();
      }
      rounds.back().push_back(hop);
    }

    std::vector<std::string> lines;
    std::ranges::reverse(rounds);
    for (auto& round : rounds) {
      std::ranges::reverse(round);
      std::vector<std::string> stops{std::to_string(round.front()->rank)};
      for (const Event* sent : round) stops.push_back(std::to_string(sent->envelope.name.to));
      if (stops.size() > 12) {
        stops.erase(stops.begin() + 4, stops.end() - 3);
        stops[3] = "...";
      }
      lines.push_back(fmt::format("{} from {}; last sent as: {}", fmt::join(stops, ">"),
                                  when(*round.front()),
                                  content_in_words(prepared_, *round.back())));
    }
    if (lines.empty())
      lines.emplace_back(seen_.declaration ? "no message of its own led to the end"
                                           : "it never sent a message");
    add("Detector", lines);
  }

  void add_who_waits() {
    std::map<std::string, std::vector<Rank>> ranks_by_want;
    for (Rank rank = 0; rank < std::ssize(seen_.final_states); ++rank) {
      const RankState& state = seen_.final_states[rank];
      if (!state.is_waiting) continue;
      std::vector<std::string_view> tags;
      for (std::size_t tag = 0; tag < tag_names.size(); ++tag) {
        if (state.awaited_tags.contains(static_cast<Tag>(tag))) tags.push_back(tag_names[tag]);
      }
      const std::string sender =
          state.awaited_rank == any_rank ? "any rank" : ranks_in_words({state.awaited_rank});
      ranks_by_want[fmt::format("for {} from {}", fmt::join(tags, " or "), sender)].push_back(rank);
    }
    std::vector<std::string> lines;
    for (const auto& [want, ranks] : ranks_by_want)
      lines.push_back(ranks_in_words(ranks) + " " + want);
    add("Waiting", lines);
  }

  void add_work_left() {
    if (!seen_.declaration || !seen_.declaration->was_early) return;
    std::vector<Rank> busy;
    const auto last_events = last_change_of_phase(seen_.events, moment_, seen_.final_states.size());
    std::vector<std::string> lines;
    for (Rank rank = 0; rank < std::ssize(seen_.final_states); ++rank) {
      if (last_events[rank] == nullptr || last_events[rank]->kind == Event::Kind::received)
        busy.push_back(rank);
      const Backlog& left = seen_.final_states[rank].backlog;
      if (left.least_cost < unreached && prepared_.scenario().command() == Command::paths) {
        lines.push_back(fmt::format("rank {} left {} unsearched", rank,
                                    counted(left.queued, "branch", "branches")));
      } else if (left.least_cost < seen_.declaration->true_max_cost) {
        lines.push_back(fmt::format("rank {} left {} in its queue, the cheapest at {:.9g}", rank,
                                    counted(left.queued, "node"), left.least_cost));
      } else if (left.has_unsent_updates) {
        lines.push_back(fmt::format("rank {} left updates unsent", rank));
      }
    }
    if (!busy.empty()) add("At work", {ranks_in_words(busy) + ", at that moment"});
    for (const Event* sent : in_flight_at(seen_.events, moment_)) {
      if (!work_tags.contains(sent->envelope.name.tag)) continue;
      const Event& stop = *std::ranges::find_if(seen_.events, [&](const Event& event) {
        return event.kind == Event::Kind::terminated && event.rank == sent->envelope.name.to;
      });
      const bool was_read = sent < &stop && std::any_of(sent, &stop, [&](const Event& event) {
                              return event.kind == Event::Kind::received &&
                                     event.envelope.name == sent->envelope.name;
                            });
      lines.insert(lines.begin(),
                   fmt::format("rank {} at {}{}; the message was due at {}", stop.rank, when(stop),
                               was_read ? ", having read it" : "", exact_time(sent->envelope.due)));
      break;
    }
    add("Stopped", lines);
  }

  void add_wrong_labels() {
    std::vector<std::string> lines;
    for (const WrongLabel& label : seen_.wrong_labels) {
      lines.push_back(fmt::format(
          "{} was left {} on rank {}; {}", prepared_.input().locate(label.node).name,
          label.cost == unreached ? "unreached" : fmt::format("at {:.9g}", label.cost), label.rank,
          label.true_cost ? fmt::format("its true cost is {:.9g}", *label.true_cost)
                          : "no path is that cheap"));
    }
    if (lines.empty()) return;
    lines.push_back(
        fmt::format("{} wrong in all{}", counted(seen_.wrong_label_count, "label"),
                    seen_.failure == Failure::wrong_answer ? "" : ", though the answer is right"));
    add("Wrong", lines);
  }

  const Prepared& prepared_;
  const Observation& seen_;
  Time moment_;
  std::string text_;
};

}  // namespace

std::string reason_for(const Simulated& simulated) {
  const auto& seen = simulated.failed_run;
  if (!seen || !seen->declaration || !seen->declaration->was_early) return {};
  return reason_for_failure(seen->events, static_cast<Rank>(seen->final_states.size()));
}

std::string explain(const Prepared& prepared, const Simulated& simulated) {
  if (!simulated.failed_run) return {};
  return Explainer(prepared, *simulated.failed_run).explain(simulated.schedule);
}

}  // namespace parpath
