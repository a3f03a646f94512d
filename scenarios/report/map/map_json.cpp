#include "scenarios/report/map/map_json.hpp"

#include "scenarios/report/map/layers.hpp"
#include "scenarios/report/time_charts.hpp"

namespace parpath {
namespace {

Json corridor_layer(const Canvas& canvas, const Input& input, std::span<const Detour> corridor) {
  Pixels percent = canvas.blank();
  if (input.facts.kind == GraphKind::raster) {
    std::unordered_map<GlobalNode, double> least;
    for (const auto& [from, to, excess] : corridor) {
      for (const GlobalNode node : {from, to}) {
        double& known = least.try_emplace(node, excess).first->second;
        known = std::min(known, excess);
      }
    }
    percent = canvas.paint(Canvas::Between::nearest, [&](SiteId site) {
      const auto found = least.find(input.node_of(site));
      return found == least.end() ? unreached : 100 * found->second;
    });
  } else {
    for (const auto& [from, to, excess] : corridor)
      canvas.draw_line(percent, input.position(from), input.position(to), 100 * excess);
  }
  Json json = banded_layer(canvas, percent, "Detour (%)");
  if (!json.is_null()) json["is_corridor"] = true;
  return json;
}

Json answer_layer(const Canvas& canvas, const Input& input, const Findings& findings) {
  if (!findings.corridor.empty()) return corridor_layer(canvas, input, findings.corridor);
  if (findings.costs.empty()) return nullptr;
  const auto cost_of = [&](SiteId site) { return findings.costs[index_of(input.node_of(site))]; };
  const std::string& unit = input.facts.cost_unit;
  return banded_layer(canvas, canvas.paint(Canvas::Between::blend, cost_of),
                      unit.empty() ? "Cost to reach" : fmt::format("Cost to reach ({})", unit));
}

}  // namespace

Json map_json(const Prepared& prepared, const Result& result) {
  const Input& input = prepared.input();
  if (!input.has_map()) return nullptr;
  const Canvas canvas(input);
  const Box& box = canvas.box();
  const double per_unit =
      std::pow(10, 5 - std::floor(std::log10(std::max(box.width(), box.height()))));
  const auto point = [&](GlobalNode node) {
    const Point at = input.position(node);
    return Json{std::round(at.x * per_unit) / per_unit, std::round(at.y * per_unit) / per_unit};
  };
  constexpr std::array kinds{"terrain", "raster", "network"};
  const Findings& findings = result.findings;
  const MapFrame& frame = input.frame;

  Json json{{"box", {box.west, box.south, box.east, box.north}},
            {"columns", canvas.columns()},
            {"rows", canvas.rows()},
            {"kind", kinds[static_cast<std::size_t>(input.facts.kind)]},
            {"is_geographic", frame.is_geographic()},
            {"metres_per_unit", frame.is_known() ? Json(frame.metres_per_unit()) : Json()},
            {"ground_width", canvas.ground_width()},
            {"ground", ground_layer(canvas, input)},
            {"answer", answer_layer(canvas, input, findings)}};
  if (!findings.owners.empty() && prepared.grid().count() > 1)
    json["parts"] = parts_layer(canvas, findings.owners, prepared.grid());
  for (const char* key : {"visits", "paths", "ends", "waste"}) json[key] = Json::array();
  for (const std::vector<GlobalNode>& path : at_most(20, findings.paths)) {
    Json& steps = json["paths"].emplace_back(Json::array());
    for (const GlobalNode node : at_most(1500, path)) steps.push_back(point(node));
    if (steps.back() != point(path.back())) steps.push_back(point(path.back()));
  }
  for (const ResolvedPlace& place : at_most(500, prepared.sources()))
    json["ends"].push_back({point(place.node), "source"});
  for (const ResolvedPlace& place : at_most(500, prepared.targets()))
    json["ends"].push_back({point(place.node), "target"});
  if (!result.simulated) return json;

  for (const Visit& visit : result.simulated->observation.trace.visits)
    json["visits"].push_back({point(visit.node), visit.rank, in_seconds(visit.at)});
  for (const auto& [place, waste] : result.simulated->waste_by_place)
    json["waste"].push_back({place.west, place.south, place.east, place.north, waste.errors});
  return json;
}

}  // namespace parpath
