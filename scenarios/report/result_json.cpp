#include "scenarios/report/result_json.hpp"

#include "scenarios/launch/schedule_json.hpp"
#include "scenarios/report/explain/explain.hpp"

#include <algorithm>

namespace parpath {
namespace {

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
          {"locks", rank.sharing.locks},
          {"contended_locks", rank.sharing.contended_locks},
          {"barriers", rank.sharing.barriers},
          {"line_moves", rank.sharing.line_moves},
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

void add_observation(const Prepared& prepared, const Simulated& simulated, Json& json) {
  const Observation& seen = simulated.observation;
  json["failure"] = seen.failure == Failure::none
                        ? Json()
                        : Json{{"kind", name_of(seen.failure)},
                               {"explanation", explain(prepared, simulated)},
                               {"reason", reason_for(simulated)}};
  json["termination"]["delay_s"] = or_null(simulated.detection_delay_s());

  if (seen.failure != Failure::none || seen.cut_short) {
    for (const RankState& rank : seen.final_states)
      json["processed_by_rank"].push_back(rank.processed);
  }

  Json causality = waste_json(simulated.total_waste());
  for (const char* key : {"by_rank", "by_place"}) causality[key] = Json::array();
  for (const Waste& waste : seen.waste_of_rank) causality["by_rank"].push_back(waste_json(waste));
  for (const auto& [box, waste] : simulated.waste_by_place) {
    causality["by_place"].push_back(waste_json(waste));
    causality["by_place"].back()["box"] = {box.west, box.south, box.east, box.north};
  }
  json["causality"] = causality;
}

void add_checks(const Result& result, Json& json) {
  if (result.spread) json["spread"] = result.spread->json();
  if (const auto& baseline = result.baseline) {
    json["baseline"] = {{"time_s", baseline->time_s},
                        {"query_s", baseline->query_s},
                        {"processed", baseline->processed}};
    json["query_speedup"] = baseline->query_speedup;
    json["query_efficiency"] = baseline->query_efficiency;
    json["speedup"] = baseline->speedup;
    json["efficiency"] = baseline->efficiency;
    json["over_processing"] = baseline->over_processing;
  }
  if (const auto& verification = result.findings.verification) {
    json["verified"] = !verification->fault;
    json["verification"] = {{"costs_checked", verification->costs_checked},
                            {"paths_checked", verification->paths_checked},
                            {"fault", or_null(verification->fault)}};
  }
}

}  // namespace

Json machine_json(const MachineOptions& machine, const std::optional<Simulated>& simulated) {
  Json json{{"native", machine.native},
            {"ranks", machine.grid.count()},
            {"rows", machine.grid.rows},
            {"columns", machine.grid.columns}};
  if (simulated) {
    json["platform"] = machine.platform;
    json["hosts"] = simulated->platform_size.hosts;
    json["cores"] = simulated->platform_size.cores;
    json["nodes_used"] = simulated->platform_size.hosts_used;
    json["ranks_per_node"] = simulated->platform_size.most_ranks_on_a_host;
    json["placement"] = placement_names[static_cast<std::size_t>(machine.alterations.placement)];
    json["grown"] = simulated->platform_grown;
    json["what_if"] = machine.what_if;
    json["seed"] = machine.seed;
    json["schedule"] = schedule_to_json(simulated->schedule);
  }
  return json;
}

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

Json result_json(const Prepared& prepared, const Result& result) {
  const Totals total = result.measured.total();
  Json json{{"format", result_format},
            {"command", name_of(prepared.scenario().command())},
            {"cost", nullptr},
            {"reached", nullptr},
            {"distance_sum", nullptr},
            {"distance_max", nullptr},
            {"query_s", result.measured.query_s()},
            {"setup_s", result.measured.setup_s},
            {"time_s", result.measured.time_s},
            {"processed", total.processed},
            {"messages", total.messages},
            {"bytes", total.bytes}};
  json["termination"] = {{"messages", total.detector_messages}, {"delay_s", nullptr}};
  if (!result.finished()) {
    for (const char* key : {"query_s", "setup_s", "time_s", "processed", "messages", "bytes"})
      json[key] = nullptr;
    json["termination"]["messages"] = nullptr;
  }
  add_checks(result, json);
  if (result.simulated) add_observation(prepared, *result.simulated, json);
  json["input"] = input_json(result.input);
  json["machine"] = machine_json(prepared.scenario().machine, result.simulated);
  json["notes"] = result.notes;
  json["host"] = {{"prepare_s", result.prepare_s},
                  {"solve_s", result.solve_s},
                  {"worker_peak_bytes", total.largest_process_bytes}};
  json.update(result.findings.json);
  json["ranks"] = Json::array();
  for (const RankMeasures& rank : result.measured.ranks) json["ranks"].push_back(rank_json(rank));
  for (std::size_t rank = 0; rank < result.findings.of_ranks.size(); ++rank)
    json["ranks"][rank].update(result.findings.of_ranks[rank]);
  return json;
}

}  // namespace parpath
