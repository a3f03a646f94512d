#include "scenarios/report/explain/failure_chart.hpp"

#include <map>

#include "scenarios/report/explain/reason.hpp"
#include "scenarios/report/explain/words.hpp"

namespace parpath {
namespace {

const char* role_of(Tag tag, bool is_in_flight) {
  if (!work_tags.contains(tag)) return "token or other";
  return is_in_flight ? "work in flight at the failure" : "work";
}

Json cut_json(std::span<const Event> events, Rank rank_count) {
  Json json = Json::array();
  for (const Event* report : cut_seen_by_detector(events, rank_count)) {
    if (report != nullptr) json.push_back({report->rank, in_seconds(report->time)});
  }
  return json;
}

std::map<MessageName, Time> times_of_receipt(std::span<const Event> events) {
  std::map<MessageName, Time> received;
  for (const Event& event : events) {
    if (event.kind == Event::Kind::received) received[event.envelope.name] = event.time;
  }
  return received;
}

}  // namespace

Json failure_chart(Failure failure, std::span<const Event> events, Rank rank_count, Time moment,
                   const std::function<std::string(const Event&)>& content_of) {
  const auto at = std::ranges::upper_bound(events, moment, {}, &Event::time) - events.begin();
  const auto shown = events.subspan(std::max<std::ptrdiff_t>(0, at - 150));
  const Time start = shown.empty() ? Time{} : shown.front().time;
  const Time end =
      shown.empty() ? Time{} : shown[std::min<std::size_t>(shown.size() - 1, 200)].time;

  auto received = times_of_receipt(events);
  Json json{{"kind", name_of(failure)},     {"moment_s", in_seconds(moment)},
            {"start_s", in_seconds(start)}, {"end_s", in_seconds(end)},
            {"messages", Json::array()},    {"marks", Json::array()}};
  for (const Event& event : events) {
    const MessageName& name = event.envelope.name;
    if (event.time > end || json["messages"].size() == 2000) break;
    if (event.kind == Event::Kind::sent) {
      const Time arrival = received.contains(name) ? received[name] : event.envelope.due;
      if (arrival < start) continue;
      json["messages"].push_back({name.from, name.to, in_seconds(event.time),
                                  arrival == Time::max() ? Json() : Json(in_seconds(arrival)),
                                  role_of(name.tag, event.time <= moment && arrival > moment),
                                  in_words(name) + " " + content_of(event)});
    } else if (event.time >= start &&
               (event.kind == Event::Kind::passive || event.kind == Event::Kind::terminated)) {
      json["marks"].push_back({event.rank, in_seconds(event.time),
                               event.kind == Event::Kind::passive ? "out of work" : "terminates"});
    }
  }
  json["cut"] = cut_json(events, rank_count);
  return json;
}

}  // namespace parpath
