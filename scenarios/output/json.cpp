#include "scenarios/output/json.hpp"

#include <algorithm>

namespace parpath {
namespace {

constexpr int format_version = 1;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json position_json(const ResolvedPlace& place, GraphKind kind) {
  if (!place.at) return nullptr;
  const auto [x, y, z] = *place.at;
  return kind == GraphKind::terrain ? Json{x, y, z} : Json{x, y};
}

Json step_json(const ResolvedPlace& step, GraphKind kind) {
  if (kind != GraphKind::network) return position_json(step, kind);
  return step.number ? Json(*step.number) : Json(step.label);
}

Json place_json(const Place& asked, const ResolvedPlace& found, GraphKind kind) {
  return {{"place", asked.text},
          {"name", found.name},
          {"number", or_null(found.number)},
          {"at", position_json(found, kind)}};
}

Json sources_json(const Scenario& scenario, const Result& result) {
  Json sources = Json::array();
  for (std::size_t i = 0; i < result.sources.size(); ++i) {
    sources.push_back(place_json(scenario.sources[i], result.sources[i], result.input.kind));
    sources.back()["starting_cost"] = scenario.sources[i].starting_cost;
  }
  return sources;
}

Json targets_json(const Scenario& scenario, const Result& result) {
  Json targets = Json::array();
  for (std::size_t i = 0; i < result.targets.size(); ++i) {
    const TargetResult& target = result.targets[i];
    Json entry = place_json(scenario.targets[i], target.place, result.input.kind);
    entry["cost"] = or_null(target.cost);
    entry["path"] = nullptr;
    for (const ResolvedPlace& step : target.path)
      entry["path"].push_back(step_json(step, result.input.kind));
    if (!target.cost) entry["reason"] = target.why_no_cost;
    targets.push_back(std::move(entry));
  }
  return targets;
}

/// The first target listed, or in a search for any of them, the first reached.
Json first_target(const Json& targets, Reach reach) {
  for (const Json& target : targets) {
    if (reach != Reach::any || !target["cost"].is_null()) return target;
  }
  return {{"cost", nullptr}, {"path", nullptr}};
}

Json machine_json(const MachineChoice& machine, const std::optional<Simulated>& simulated) {
  Json json{{"native", machine.native},
            {"ranks", machine.grid.count()},
            {"rows", machine.grid.rows},
            {"columns", machine.grid.columns}};
  if (simulated) {
    json["platform"] = machine.platform;
    json["hosts"] = simulated->platform_size.hosts;
    json["cores"] = simulated->platform_size.cores;
    json["grown"] = simulated->platform_grown;
    json["seed"] = machine.seed;
    json["schedule"] = schedule_to_json(simulated->schedule);
  }
  return json;
}

Json algorithm_json(const SearchSettings& settings) {
  const Algorithm& algorithm = settings.algorithm();
  const auto if_asynchronous = [&](const Json& value) {
    return algorithm.is_asynchronous() ? value : Json();
  };
  return {{"name", algorithm.name},
          {"queue", algorithm.takes_a_queue() ? Json(name_of(settings.queue)) : Json()},
          {"safeguard", settings.safeguard > 0 ? Json(settings.safeguard) : Json()},
          {"termination", if_asynchronous(kind_of(settings.termination).name)},
          {"detect_every", if_asynchronous(settings.detect_every)},
          {"poll_every", if_asynchronous(settings.poll_every)},
          {"batch", if_asynchronous(settings.batch)}};
}

Json rank_json(const RankMeasures& rank) {
  Json work;
  for (std::size_t kind = 0; kind < work_names.size(); ++kind) {
    work[std::string(work_names[kind])] = rank.work.counts[kind];
  }
  return {{"compute_s", rank.time.compute_s},
          {"communication_s", rank.time.communication_s},
          {"idle_s", rank.time.idle_s},
          {"messages_sent", rank.traffic.messages_sent},
          {"messages_received", rank.traffic.messages_received},
          {"detector_messages", rank.traffic.detector_messages},
          {"bytes_sent", rank.traffic.bytes_sent},
          {"bytes_received", rank.traffic.bytes_received},
          {"processed", rank.search.processed},
          {"received", rank.search.received},
          {"updated", rank.search.updated},
          {"inserted", rank.search.inserted},
          {"reinserted", rank.search.reinserted},
          {"nodes_held", rank.nodes_held},
          {"work", work}};
}

Json waste_json(const Waste& waste) {
  return {{"errors", waste.errors}, {"wasted_s", in_seconds(waste.time)}};
}

void add_observation(const Simulated& simulated, Json& json) {
  const Observation& seen = simulated.observation;
  json["failure"] = seen.failure == Failure::none ? Json()
                                                  : Json{{"kind", name_of(seen.failure)},
                                                         {"explanation", simulated.explanation}};
  json["termination"]["delay_s"] = or_null(simulated.detection_delay_s());

  if (seen.failure != Failure::none || seen.cut_short) {
    for (const RankState& rank : seen.final_states)
      json["processed_by_rank"].push_back(rank.processed);
  }

  Json causality = waste_json(simulated.total_waste());
  causality["by_rank"] = causality["by_place"] = Json::array();
  for (const Waste& waste : seen.waste_of_rank) causality["by_rank"].push_back(waste_json(waste));
  for (const auto& [box, waste] : simulated.waste_by_place) {
    causality["by_place"].push_back(waste_json(waste));
    causality["by_place"].back()["box"] = {box.west, box.south, box.east, box.north};
  }
  json["causality"] = causality;
}

void add_checks(const Result& result, Json& json) {
  if (const auto& baseline = result.baseline) {
    json["baseline"] = {{"time_s", baseline->time_s}, {"processed", baseline->processed}};
    json["speedup"] = baseline->speedup;
    json["efficiency"] = baseline->efficiency;
    json["over_processing"] = baseline->over_processing;
  }
  if (const auto& verification = result.verification) {
    json["verified"] = !verification->fault;
    json["verification"] = {{"costs_checked", verification->costs_checked},
                            {"paths_checked", verification->paths_checked},
                            {"fault", or_null(verification->fault)}};
  }
}

}  // namespace

Json input_json(const InputFacts& facts) {
  const char* kind = facts.kind == GraphKind::terrain ? "terrain" : "cost";
  Json json{{"kind", facts.kind == GraphKind::network ? "graph" : kind}, {"file", facts.file}};
  for (const auto& [key, value] : facts.details) {
    Json& entry = json[key];
    std::visit(
        [&]<class T>(const T& held) {
          if constexpr (!std::is_empty_v<T>) entry = held;
        },
        value);
  }
  json["cost_unit"] = facts.cost_unit.empty() ? Json() : Json(facts.cost_unit);
  return json;
}

std::string one_line(const Json& json) {
  // A file's name need not be valid UTF-8.
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string to_json(const Scenario& scenario, const Result& result) {
  const Json targets = targets_json(scenario, result);
  const Json first = first_target(targets, scenario.reach);
  const Totals total = result.measured.total();
  const auto& distances = result.distances;

  Json json{{"format", format_version},
            {"cost", first["cost"]},
            {"reached", distances ? Json(distances->reached) : Json()},
            {"distance_sum", distances ? Json(distances->sum) : Json()},
            {"distance_max", distances ? Json(distances->max) : Json()},
            {"time_s", result.measured.time_s},
            {"processed", total.processed},
            {"messages", total.messages},
            {"bytes", total.bytes}};
  json["termination"] = {{"messages", total.detector_messages}, {"delay_s", nullptr}};
  if (!result.finished()) {
    for (const char* key : {"time_s", "processed", "messages", "bytes"}) json[key] = nullptr;
    json["termination"]["messages"] = nullptr;
  }
  add_checks(result, json);
  if (result.simulated) add_observation(*result.simulated, json);
  json["input"] = input_json(result.input);
  json["machine"] = machine_json(scenario.machine, result.simulated);
  json["partition"] = {{"kind", name_of(result.partition.kind)},
                       {"tiles", or_null(result.partition.tiles)},
                       {"levels", or_null(result.partition.levels)},
                       {"shared_nodes", result.partition.shared_nodes}};
  json["algorithm"] = algorithm_json(scenario.settings);
  json["notes"] = result.notes;
  json["host"] = {{"prepare_s", result.prepare_s},
                  {"solve_s", result.solve_s},
                  {"worker_peak_bytes", total.largest_process_bytes}};
  json["sources"] = sources_json(scenario, result);
  json["targets"] = targets;
  json["path"] = first["path"];
  json["ranks"] = Json::array();
  for (const RankMeasures& rank : result.measured.ranks) json["ranks"].push_back(rank_json(rank));
  return one_line(json);
}

}  // namespace parpath
