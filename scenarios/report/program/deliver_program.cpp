#include "scenarios/report/program/deliver_program.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/launch/program/source_lines.hpp"
#include "scenarios/report/deliver.hpp"
#include "scenarios/report/page.hpp"
#include "scenarios/report/program/explain_program.hpp"
#include "scenarios/report/result_json.hpp"
#include "scenarios/report/summary_parts.hpp"
#include "scenarios/report/time_charts.hpp"
#include "scenarios/report/trace_file.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/notes.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

std::string command_in_words(const ProgramScenario& scenario) {
  return fmt::format("{}, on {}", fmt::join(scenario.program.command, " "),
                     counted(scenario.machine.grid.count(), "rank"));
}

std::string table_of_program(const ProgramResult& result) {
  const auto& ranks = result.common.measured.ranks;
  std::vector<PairTraffic> busiest(ranks.size());
  for (const PairTraffic& pair : result.report.traffic) {
    PairTraffic& most = busiest[pair.from];
    if (std::tie(pair.bytes, pair.messages) > std::tie(most.bytes, most.messages)) most = pair;
  }
  constexpr std::string_view layout = "{:>5}  {:<36}  {:>10}  {:>9}  {:>8}\n";
  std::string text = fmt::format(layout, "rank", "# compute  + communication  . idle", "messages",
                                 "sent", "most to");
  const auto shown = ranks_to_show(ranks);
  for (const std::size_t rank : shown) {
    const TrafficCounts& traffic = ranks[rank].traffic;
    text +=
        fmt::format(layout, rank, time_bar(ranks[rank].time), with_commas(traffic.messages_sent),
                    format_bytes(static_cast<double>(traffic.bytes_sent)),
                    traffic.messages_sent == 0 ? "" : std::to_string(busiest[rank].to));
  }
  return text + note_on_ranks_shown(shown.size(), ranks.size());
}

std::string effort_of_program(const ProgramResult& result) {
  const Result& common = result.common;
  const Totals total = common.measured.total();
  const auto share = [&](double part) { return format_share(part, total.time.total_s()); };
  std::uint64_t blocks = 0;
  for (const ProgramRank& rank : result.report.ranks) blocks += rank.blocks;
  std::string text =
      labelled("Time",
               fmt::format("{} simulated: {} compute, {} communication, {} idle",
                           format_seconds(common.measured.time_s), share(total.time.compute_s),
                           share(total.time.communication_s), share(total.time.idle_s))) +
      describe_spread(common) +
      labelled("Work", fmt::format("{}; {} of {} in all", counted(blocks, "basic block"),
                                   counted(total.messages, "message"),
                                   format_bytes(static_cast<double>(total.bytes)))) +
      labelled("",
               "time inside other libraries, as in memcpy, malloc, sqrt or printf, is not counted");
  if (const auto& baseline = common.baseline) {
    text += labelled("Speedup", fmt::format("{:.2f} over one rank's {}: efficiency {}",
                                            baseline->speedup, format_seconds(baseline->time_s),
                                            format_percent(baseline->efficiency)));
  }
  return text;
}

std::string summarise_program(const ProgramScenario& scenario, const ProgramResult& result,
                              bool with_table) {
  const std::string heading = labelled("Program", command_in_words(scenario)) +
                              describe_machine(scenario.machine, Style::messages, result.common) +
                              "\n";
  if (result.common.fault()) return heading + explain(scenario.program, result);
  return heading + effort_of_program(result) +
         (with_table && result.report.ranks.size() > 1 ? "\n" + table_of_program(result) : "");
}

Json program_ranks_json(const ProgramResult& result) {
  Json json = Json::array();
  for (const RankMeasures& rank : result.common.measured.ranks) {
    const ProgramRank& own = result.report.ranks[json.size()];
    json.push_back({{"compute_s", rank.time.compute_s},
                    {"communication_s", rank.time.communication_s},
                    {"idle_s", rank.time.idle_s},
                    {"messages_sent", rank.traffic.messages_sent},
                    {"messages_received", rank.traffic.messages_received},
                    {"bytes_sent", rank.traffic.bytes_sent},
                    {"bytes_received", rank.traffic.bytes_received},
                    {"blocks", own.blocks},
                    {"mispredictions", own.mispredictions}});
  }
  return json;
}

Json misuses_json(const ProgramOptions& program, const ProgramReport& report, bool leaks) {
  SourceLines lines(program);
  Json json = Json::array();
  for (const Misuse& misuse : report.misuses) {
    if (misuse.is_leak != leaks) continue;
    Json calls = Json::array();
    for (const Misuse::Step* step : {&misuse.first, &misuse.second}) {
      if (step->rank != any_rank)
        calls.push_back({{"rank", step->rank},
                         {"function", step->call.name.data()},
                         {"place", lines.of(step->call.place)}});
    }
    json.push_back({{"rule", misuse.rule}, {"count", misuse.count}, {"calls", calls}});
  }
  return json;
}

Json program_json(const ProgramScenario& scenario, const ProgramResult& result) {
  const Result& common = result.common;
  const auto if_finished = [&](auto figure) { return common.finished() ? Json(figure) : Json(); };
  Json json{{"format", result_format},
            {"command", name_of(Command::exec)},
            {"program", scenario.program.command},
            {"output", result.report.output},
            {"query_s", if_finished(common.measured.query_s())},
            {"setup_s", if_finished(common.measured.setup_s)},
            {"time_s", if_finished(common.measured.time_s)},
            {"messages", if_finished(common.measured.total().messages)},
            {"bytes", if_finished(common.measured.total().bytes)},
            {"unreceived", result.report.unreceived_count},
            {"misuses", misuses_json(scenario.program, result.report, false)},
            {"leaks", misuses_json(scenario.program, result.report, true)},
            {"failure", nullptr}};
  if (common.fault())
    json["failure"] = {{"kind", name_of(result.observation().failure)},
                       {"explanation", explain(scenario.program, result)}};
  if (const auto& baseline = common.baseline) {
    json["baseline"] = {{"time_s", baseline->time_s}, {"query_s", baseline->query_s}};
    json["query_speedup"] = json["speedup"] = baseline->speedup;
    json["query_efficiency"] = json["efficiency"] = baseline->efficiency;
  }
  if (common.spread) json["spread"] = common.spread->json();
  json["machine"] = machine_json(scenario.machine, common.simulated);
  json["notes"] = common.notes;
  json["host"] = {{"prepare_s", common.prepare_s}, {"solve_s", common.solve_s}};
  json["ranks"] = program_ranks_json(result);
  json["traffic"] = Json::array();
  for (const auto& [from, to, messages, bytes] : result.report.traffic)
    json["traffic"].push_back(
        {{"from", from}, {"to", to}, {"messages", messages}, {"bytes", bytes}});
  return json;
}

Json program_page(const ProgramScenario& scenario, const ProgramResult& result) {
  const Observation& seen = result.observation();
  Json json{{"title", command_in_words(scenario)},
            {"summary", summarise_program(scenario, result, false)},
            {"notes", result.common.notes},
            {"rank_count", scenario.machine.grid.count()},
            {"rank_columns", scenario.machine.grid.columns},
            {"time_s", in_seconds(seen.end)},
            {"query_s", in_seconds(seen.end)},
            {"splits", splits_json(result.common.measured.ranks)}};
  json["timeline"] = timeline_json(seen.trace, seen.end);
  return json;
}

}  // namespace

void check_outputs(const Arguments& arguments, const ProgramScenario& scenario,
                   std::vector<std::filesystem::path> taken) {
  std::ranges::copy(scenario.program.named_files(), std::back_inserter(taken));
  std::ranges::copy(scenario.program.files_among_arguments(), std::back_inserter(taken));
  taken.emplace_back(scenario.machine.platform);
  check_outputs(arguments, scenario.outputs, std::move(taken));
}

void deliver(const ProgramScenario& scenario, const ProgramResult& result,
             const Installation& installation) {
  const Outputs& outputs = scenario.outputs;
  if (!outputs.trace.empty()) write_trace(outputs.trace, result.observation().trace);
  if (outputs.pictures.are_wanted())
    write_pictures(outputs.pictures, Page::run, program_page(scenario, result), installation);
  print_notes(result.common.notes);
  if (outputs.json) return fmt::print("{}", one_line(program_json(scenario, result)));
  const std::string& printed = result.report.output;
  fmt::print("{}{}", printed.empty() ? "" : "\n", summarise_program(scenario, result, true));
}

}  // namespace parpath
