#include "scenarios/report/run_report.hpp"

#include <map>

#include "algorithms/support/random.hpp"
#include "scenarios/report/explain/failure_chart.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/report/summary.hpp"
#include "scenarios/report/time_charts.hpp"

namespace parpath {
namespace {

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
    if (const Observation& seen = simulated->observation; seen.failure != Failure::none) {
      json["failure"] =
          failure_chart(seen.failure, simulated->failed_run.value().events, prepared.grid().count(),
                        seen.declaration ? seen.declaration->time : seen.end,
                        [&](const Event& event) { return content_in_words(prepared, event); });
    }
  }
  return json;
}

}  // namespace parpath
