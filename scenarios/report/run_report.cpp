#include "scenarios/report/run_report.hpp"

#include "scenarios/report/explain/failure_chart.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/report/map/map_json.hpp"
#include "scenarios/report/summary.hpp"
#include "scenarios/report/time_charts.hpp"

namespace parpath {

Json run_report(const Prepared& prepared, const Result& result,
                const std::optional<Diagnosis>& diagnosis) {
  const Json& found = result.findings.json;
  Json json{
      {"title", fmt::format("{}: {}", std::filesystem::path(result.input.file).filename().string(),
                            result.findings.method)},
      {"summary", summarise(prepared, result, RankTable::without)},
      {"notes", result.notes},
      {"rank_count", prepared.grid().count()},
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
