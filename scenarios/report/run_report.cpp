#include "scenarios/report/run_report.hpp"

#include <map>

#include "algorithms/support/random.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/report/summary.hpp"

namespace parpath {
namespace {

/// Every nth, so that at most `most` are left.
template <class T>
std::vector<T> at_most(std::size_t most, const std::vector<T>& all) {
  std::vector<T> some;
  for (std::size_t i = 0; i < all.size(); i += (all.size() - 1) / most + 1) some.push_back(all[i]);
  return some;
}

Json map_json(const Prepared& prepared, const Result& result) {
  const Input& input = prepared.input();
  if (!input.has_map()) return nullptr;
  const Box box = bounding_box(input.site_points());
  const double per_unit =
      std::pow(10, 4 - std::floor(std::log10(std::max({box.width(), box.height(), 1e-9}))));
  const auto rounded = [&](double value, double origin) {
    return std::round((value - origin) * per_unit) / per_unit;
  };
  const auto point = [&](GlobalNode node) {
    const Point at = input.position(node);
    return Json{rounded(at.x, box.west), rounded(at.y, box.south)};
  };
  Json json{{"west", box.west},
            {"south", box.south},
            {"width", box.width()},
            {"height", box.height()},
            {"unit", input.frame.is_geographic() ? "degrees" : "map units"}};
  for (const char* key : {"sites", "visits", "paths", "ends", "waste"}) json[key] = Json::array();
  const std::vector<Rank>& owners = result.findings.owners;
  for (std::uint64_t i = 0, count = std::min<std::uint64_t>(input.facts.sites, 12000); i < count;
       ++i) {
    const auto site =
        static_cast<SiteId>(count == input.facts.sites ? i : scramble(i) % input.facts.sites);
    json["sites"].push_back({point(input.node_of(site)), owners.empty() ? -1 : owners[site]});
  }
  for (const std::vector<GlobalNode>& path : at_most(20, result.findings.paths)) {
    Json& steps = json["paths"].emplace_back(Json::array());
    for (const GlobalNode node : at_most(1500, path)) steps.push_back(point(node));
    steps.push_back(point(path.back()));
  }
  for (const ResolvedPlace& place : at_most(500, prepared.sources()))
    json["ends"].push_back({point(place.node), "source"});
  for (const ResolvedPlace& place : at_most(500, prepared.targets()))
    json["ends"].push_back({point(place.node), "target"});
  if (!result.simulated) return json;

  for (const Visit& visit : result.simulated->observation.trace.visits)
    json["visits"].push_back({point(visit.node), visit.rank, in_seconds(visit.at)});
  for (const auto& [place, waste] : result.simulated->waste_by_place)
    json["waste"].push_back({place.west - box.west, place.south - box.south, place.width(),
                             place.height(), waste.errors});
  return json;
}

/// By linear interpolation, which is all that a thinned trace knows.
std::array<double, 2> busy_until(std::span<const Moment> moments, Time time) {
  const auto after = std::ranges::lower_bound(moments, time, {}, &Moment::at);
  if (after == moments.end())
    return {in_seconds(moments.back().compute), in_seconds(moments.back().communication)};
  if (after == moments.begin()) return {};
  const Moment& before = *(after - 1);
  const double part = in_seconds(time - before.at) / in_seconds(after->at - before.at);
  return {std::lerp(in_seconds(before.compute), in_seconds(after->compute), part),
          std::lerp(in_seconds(before.communication), in_seconds(after->communication), part)};
}

Json flights_json(const std::vector<Flight>& flights) {
  Json json = Json::array();
  for (const Flight& flight : flights)
    json.push_back({flight.from, flight.to, in_seconds(flight.sent), in_seconds(flight.received),
                    name_of(flight.tag)});
  return json;
}

Json timeline_json(const Trace& trace, Time end) {
  constexpr Time::rep bins = 150;
  std::vector shares(trace.traffic.size(), std::vector<std::array<double, 2>>(bins));
  for (std::size_t rank = 0; rank < trace.moments.size() && end > Time{}; ++rank) {
    const std::size_t group = rank / trace.ranks_a_group;
    const auto members = static_cast<double>(std::min<std::size_t>(
        trace.ranks_a_group, trace.moments.size() - group * trace.ranks_a_group));
    for (Time::rep bin = 0; bin < bins; ++bin) {
      const auto before = busy_until(trace.moments[rank], end * bin / bins);
      const auto after = busy_until(trace.moments[rank], end * (bin + 1) / bins);
      for (const int kind : {0, 1})
        shares[group][bin][kind] += (after[kind] - before[kind]) * bins / in_seconds(end) / members;
    }
  }
  std::array<std::vector<Flight>, 2> flights;
  for (const Flight& flight : trace.flights)
    flights[flight.tag == Tag::detector || flight.tag == Tag::terminate ||
                    flight.tag == Tag::cost_token
                ? 1
                : 0]
        .push_back(flight);
  Json traffic = Json::array();
  for (std::size_t from = 0; from < trace.traffic.size(); ++from) {
    for (std::size_t to = 0; to < trace.traffic.size(); ++to) {
      if (const auto [messages, bytes] = trace.traffic[from][to]; messages > 0)
        traffic.push_back({from, to, messages, bytes});
    }
  }
  return {{"end_s", in_seconds(end)},
          {"ranks_a_group", trace.ranks_a_group},
          {"shares", shares},
          {"message_count", trace.flight_count},
          {"messages", flights_json(at_most(400, flights[0]))},
          {"tokens", flights_json(at_most(400, flights[1]))},
          {"critical", flights_json(at_most(1000, trace.critical_flights))},
          {"traffic", traffic}};
}

const char* role_of(Tag tag, bool is_in_flight) {
  if (!work_tags.contains(tag)) return "token or other";
  return is_in_flight ? "work in flight at the failure" : "work";
}

/// The events that lead up to a failure, and each message of work that was in flight then.
Json failure_json(const Prepared& prepared, const Simulated& simulated) {
  const std::vector<Event>& events = simulated.failed_run.value().events;
  const Observation& seen = simulated.observation;
  const Time moment = seen.declaration ? seen.declaration->time : seen.end;
  const auto at = std::ranges::upper_bound(events, moment, {}, &Event::time) - events.begin();
  const auto shown = std::span(events).subspan(std::max<std::ptrdiff_t>(0, at - 150));
  const Time start = shown.empty() ? Time{} : shown.front().time;
  const Time end =
      shown.empty() ? Time{} : shown[std::min<std::size_t>(shown.size() - 1, 200)].time;

  std::map<MessageName, Time> received;
  for (const Event& event : events) {
    if (event.kind == Event::Kind::received) received[event.envelope.name] = event.time;
  }
  Json json{{"kind", name_of(seen.failure)}, {"moment_s", in_seconds(moment)},
            {"start_s", in_seconds(start)},  {"end_s", in_seconds(end)},
            {"messages", Json::array()},     {"marks", Json::array()}};
  for (const Event& event : events) {
    const MessageName& name = event.envelope.name;
    if (event.time > end || json["messages"].size() == 2000) break;
    if (event.kind == Event::Kind::sent) {
      const Time arrival = received.contains(name) ? received[name] : event.envelope.due;
      if (arrival < start) continue;
      json["messages"].push_back({name.from, name.to, in_seconds(event.time), in_seconds(arrival),
                                  role_of(name.tag, event.time <= moment && arrival > moment),
                                  in_words(name) + " " + content_in_words(prepared, event)});
    } else if (event.time >= start &&
               (event.kind == Event::Kind::passive || event.kind == Event::Kind::terminated)) {
      json["marks"].push_back({event.rank, in_seconds(event.time),
                               event.kind == Event::Kind::passive ? "out of work" : "terminates"});
    }
  }
  return json;
}

Json splits_json(const std::vector<RankMeasures>& ranks) {
  const std::size_t group = ranks.empty() ? 1 : (ranks.size() - 1) / 128 + 1;
  Json means = Json::array();
  for (std::size_t first = 0; first < ranks.size(); first += group) {
    const Measurements some{
        0, 0, {ranks.begin() + first, ranks.begin() + std::min(first + group, ranks.size())}};
    const TimeSplit sum = some.total().time;
    const auto count = static_cast<double>(some.ranks.size());
    means.push_back({sum.compute_s / count, sum.communication_s / count, sum.idle_s / count});
  }
  return {{"ranks_a_group", group}, {"means", means}};
}

}  // namespace

Json run_report(const Prepared& prepared, const Result& result,
                const std::optional<Diagnosis>& diagnosis) {
  const Json& found = result.findings.json;
  Json json{
      {"title", fmt::format("{}: {}", std::filesystem::path(result.input.file).filename().string(),
                            result.findings.method)},
      {"summary", summarise(prepared, result, RankTable::without)},
      {"notes", result.notes},
      {"rank_count", prepared.grid().count()},
      {"rank_columns", prepared.grid().columns},
      {"time_s", result.measured.time_s},
      {"query_s", result.measured.query_s()},
      {"diagnosis", diagnosis ? diagnosis->json() : Json()},
      {"map", map_json(prepared, result)},
      {"splits", splits_json(result.measured.ranks)}};
  if (found.contains("leaves")) {
    json["histogram"] = found["histogram"];
    json["leaves"] = at_most(3000, found["leaves"].get<std::vector<Json>>());
    json["leaf_count"] = found["leaves"].size();
  }
  if (const auto& simulated = result.simulated) {
    json["timeline"] = timeline_json(simulated->observation.trace, simulated->observation.end);
    if (simulated->observation.failure != Failure::none)
      json["failure"] = failure_json(prepared, *simulated);
  }
  return json;
}

}  // namespace parpath
