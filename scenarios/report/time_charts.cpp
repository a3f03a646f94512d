#include "scenarios/report/time_charts.hpp"

#include <algorithm>
#include <cmath>

namespace parpath {
namespace {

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

}  // namespace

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

}  // namespace parpath
