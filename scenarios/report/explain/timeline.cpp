#include "scenarios/report/explain/timeline.hpp"

#include <fmt/format.h>

#include <map>

#include "platforms/text/words.hpp"
#include "scenarios/report/explain/words.hpp"

namespace parpath {
namespace {

std::span<const Event> up_to(std::span<const Event> events, Time moment) {
  return {events.begin(), std::ranges::upper_bound(events, moment, {}, &Event::time)};
}

std::string describe_event(const Prepared& prepared, const Event& event) {
  if (event.kind == Event::Kind::passive)
    return fmt::format("rank {} runs out of work", event.rank);
  if (event.kind == Event::Kind::terminated) return fmt::format("rank {} terminates", event.rank);
  if (event.kind == Event::Kind::accessed)
    return in_words(event.envelope.name) + " in shared memory";
  const std::string content = content_in_words(prepared, event);
  return fmt::format("{} is {}{}{}", in_words(event.envelope.name),
                     event.kind == Event::Kind::sent ? "sent" : "received",
                     content.empty() ? "" : ": ", content);
}

std::string state_table(std::span<const RankState> states) {
  constexpr std::array<const char*, 4> phase_names{"working", "passive", "terminated", "finished"};
  constexpr std::string_view layout = "{:>5}  {:<10}  {:>14}  {:>10}  {:>8}  {:>12}  {:>12}\n";
  const auto cost = [](double value) {
    return value == unreached ? "-" : fmt::format("{:.7g}", value);
  };

  std::string text =
      fmt::format(layout, "rank", "state", "since", "processed", "queued", "cheapest", "max cost");
  for (std::size_t rank = 0; rank < states.size(); ++rank) {
    const RankState& state = states[rank];
    text += fmt::format(layout, rank, phase_names[static_cast<std::size_t>(state.phase)],
                        exact_time(state.since), with_commas(state.processed),
                        with_commas(state.backlog.queued), cost(state.backlog.least_cost),
                        cost(state.backlog.max_cost));
  }
  return text;
}

}  // namespace

std::vector<const Event*> in_flight_at(std::span<const Event> events, Time moment) {
  std::map<MessageName, const Event*> unreceived;
  for (const Event& event : up_to(events, moment)) {
    if (event.kind == Event::Kind::sent) unreceived[event.envelope.name] = &event;
    if (event.kind == Event::Kind::received) unreceived.erase(event.envelope.name);
  }
  std::vector<const Event*> sendings;
  sendings.reserve(unreceived.size());
  for (const auto& [name, event] : unreceived) sendings.push_back(event);
  std::ranges::sort(sendings);
  return sendings;
}

std::vector<const Event*> last_change_of_phase(std::span<const Event> events, Time moment,
                                               std::size_t rank_count) {
  std::vector<const Event*> last(rank_count);
  for (const Event& event : up_to(events, moment)) {
    const bool wakes =
        event.kind == Event::Kind::received && work_tags.contains(event.envelope.name.tag);
    if (wakes || event.kind == Event::Kind::passive || event.kind == Event::Kind::terminated)
      last[event.rank] = &event;
  }
  return last;
}

std::string describe_moment(const Prepared& prepared, const Observation& observation, Time moment) {
  constexpr std::size_t most_lines = 8;
  const auto past = up_to(observation.events, moment);
  const auto line = [&](const Event& event) {
    return fmt::format("{:>8}  {}  {}", &event - past.data() + 1, exact_time(event.time),
                       describe_event(prepared, event));
  };

  std::string text = fmt::format("At {}, after event {} of {}\n", exact_time(moment), past.size(),
                                 observation.events.size());
  for (const Event& event : past.last(std::min(most_lines, past.size())))
    text += line(event) + "\n";
  text += "\n" + state_table(observation.snapshot);

  const auto in_flight = in_flight_at(past, moment);
  text += fmt::format("\n{} in flight{}\n", counted(in_flight.size(), "message"),
                      in_flight.size() > most_lines ? "; the oldest:" : "");
  for (const Event* sent : std::span(in_flight).first(std::min(most_lines, in_flight.size()))) {
    text += fmt::format("{}; due at {}\n", line(*sent), exact_time(sent->envelope.due));
  }
  return text;
}

}  // namespace parpath
