#include "scenarios/query/places.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/support/json.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

Json position_json(const ResolvedPlace& place, GraphKind kind) {
  if (!place.at) return nullptr;
  const auto [x, y, z] = *place.at;
  return kind == GraphKind::terrain ? Json{x, y, z} : Json{x, y};
}

Json place_json(const Place& asked, const ResolvedPlace& found, GraphKind kind) {
  Json json{{"place", asked.text},
            {"name", found.name},
            {"number", or_null(found.number)},
            {"at", position_json(found, kind)}};
  if (!asked.title.empty()) json["site"] = asked.title;
  return json;
}

std::string describe_place(const Place& asked, const ResolvedPlace& found) {
  const std::string where =
      found.at ? fmt::format("{} at {:.9g}, {:.9g}", found.name, found.at->x, found.at->y)
               : found.name;
  if (!asked.title.empty()) return fmt::format("{} ({})", asked.title, where);
  return found.name.ends_with(asked.text.substr(0, asked.text.rfind('@')))
             ? where
             : fmt::format("{} ({})", asked.text, where);
}

/// Nothing if there is only one source.
std::string start_of(const TargetResult& target, const Prepared& prepared) {
  const auto& sources = prepared.sources();
  if (sources.size() < 2 || target.path.empty()) return "";
  const auto source = std::ranges::find(sources, target.path.front().node, &ResolvedPlace::node);
  if (source == sources.end()) return "";
  const Place& asked = places_of(prepared.scenario().query).sources[source - sources.begin()];
  return " from " + (asked.title.empty() ? source->name : asked.title);
}

}  // namespace

Json path_json(std::span<const ResolvedPlace> path, GraphKind kind) {
  Json steps;
  for (const ResolvedPlace& step : path) {
    if (kind != GraphKind::network) {
      steps.push_back(position_json(step, kind));
    } else {
      steps.push_back(step.number ? Json(*step.number) : Json(step.label));
    }
  }
  return steps;
}

void add_places(const Prepared& prepared, std::span<const TargetResult> targets,
                Findings& findings) {
  const QueryOptions& query = prepared.scenario().query;
  const Places& places = places_of(query);
  const auto* search = std::get_if<SearchQuery>(&query);
  const bool wants_any = search != nullptr && search->reach == Reach::any;
  const InputFacts& input = prepared.input().facts;
  Json& json = findings.json;
  json["sources"] = Json::array();
  for (std::size_t i = 0; i < places.sources.size(); ++i) {
    const Place& asked = places.sources[i];
    json["sources"].push_back(place_json(asked, prepared.sources()[i], input.kind));
    json["sources"].back()["starting_cost"] = asked.starting_cost;
    const std::string start =
        asked.starting_cost > 0 ? ", starting at " + cost_in_words(asked.starting_cost, input) : "";
    findings.answer += labelled("From", describe_place(asked, prepared.sources()[i]) + start);
  }

  json["targets"] = Json::array();
  json["path"] = nullptr;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const TargetResult& target = targets[i];
    Json entry = place_json(places.targets[i], prepared.targets()[i], input.kind);
    entry["cost"] = or_null(target.cost);
    entry["path"] = path_json(target.path, input.kind);
    add_to_map(target.path, findings);
    if (!target.cost) entry["reason"] = target.why_no_cost;
    // The first target listed, or in a search for any of them, the one reached.
    if (wants_any ? target.cost.has_value() : i == 0) {
      json["cost"] = entry["cost"];
      json["path"] = entry["path"];
    }
    json["targets"].push_back(std::move(entry));
    findings.answer += labelled("To", describe_place(places.targets[i], prepared.targets()[i]));
    findings.answer += labelled(
        "Cost", target.cost
                    ? fmt::format("{}, by a path of {}{}", cost_in_words(*target.cost, input),
                                  counted(target.path.size(), "node"), start_of(target, prepared))
                    : target.why_no_cost);
  }
}

void add_to_map(std::span<const ResolvedPlace> path, Findings& findings) {
  if (path.empty()) return;
  std::ranges::transform(path, std::back_inserter(findings.paths.emplace_back()),
                         &ResolvedPlace::node);
}

void add_distances(const DistanceSummary& distances, Json& json) {
  json["reached"] = distances.reached;
  json["distance_sum"] = distances.sum;
  json["distance_max"] = distances.max;
}

std::string cost_in_words(double cost, const InputFacts& input) {
  return fmt::format("{:.9g}{}{}", cost, input.cost_unit.empty() ? "" : " ", input.cost_unit);
}

}  // namespace parpath
