#include <fmt/format.h>

#include <array>
#include <functional>

#include "platforms/text/words.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/report/result_json.hpp"
#include "scenarios/report/summary.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

constexpr const char* demo_vertices = "20000";

struct Column {
  std::string machine;
  Result result;
  Totals total;
  Baseline baseline;
  Json json;
};

Column solve_on(const std::string& machine, const Scenario& scenario,
                const Installation& installation) {
  const auto prepared = prepare({scenario, installation});
  const Result result = run_prepared(*prepared, installation);
  if (const auto fault = result.fault()) throw Error(ExitStatus::wrong_answer, *fault);
  return {machine, result, result.measured.total(), result.baseline.value(),
          result_json(*prepared, result)};
}

void print_side_by_side(const std::vector<Column>& columns) {
  const auto row = [&](std::string_view label,
                       const std::function<std::string(const Column&)>& cell) {
    fmt::print("{:<18}", label);
    for (const Column& column : columns) fmt::print("{:>14}", cell(column));
    fmt::print("\n");
  };
  const auto share_row = [&](std::string_view label, double TimeSplit::*part) {
    row(label, [&](auto& c) { return format_share(c.total.time.*part, c.total.time.total_s()); });
  };
  row("", [](auto& c) { return c.machine; });
  row("ranks", [](auto& c) { return with_commas(c.result.measured.ranks.size()); });
  row("verified cost", [](auto& c) {
    return fmt::format("{:.3f} m", c.result.findings.json.value("cost", unreached));
  });
  row("time", [](auto& c) { return format_seconds(c.result.measured.query_s()); });
  share_row("  compute", &TimeSplit::compute_s);
  share_row("  communication", &TimeSplit::communication_s);
  share_row("  idle", &TimeSplit::idle_s);
  row("time on one rank", [](auto& c) { return format_seconds(c.baseline.query_s); });
  row("speedup", [](auto& c) { return fmt::format("{:.2f}", c.baseline.query_speedup); });
  row("efficiency", [](auto& c) { return format_percent(c.baseline.query_efficiency); });
  row("over-processing", [](auto& c) { return format_percent(c.baseline.over_processing); });
  row("messages", [](auto& c) { return with_commas(c.total.messages); });
}

ExitStatus demonstrate(const Arguments& given, const Installation& installation) {
  Arguments common;
  common.set("vertices", demo_vertices).set("baseline").set("verify");
  if (!given.has("json"))
    fmt::print(
        "One path across the Jacksboro fault in Tennessee, on three simulated machines and on this "
        "one.\n\n");
  std::fflush(stdout);

  std::vector<Column> columns;
  for (const std::string machine : {"beowulf", "now", "sunfire", "native"}) {
    Arguments arguments = common;
    machine == "native" ? arguments.set("native") : arguments.set("platform", machine);
    columns.push_back(solve_on(machine, make_scenario(arguments, installation), installation));
  }
  if (given.has("json")) {
    Json json{{"format", result_format}};
    for (const Column& column : columns) json["runs"][column.machine] = column.json;
    fmt::print("{}", one_line(json));
    return ExitStatus::done;
  }
  fmt::print("{}\n", describe_input(columns[0].result.input));
  print_side_by_side(columns);
  fmt::print("\nThe first column, rank by rank: parpath run --vertices {} --baseline --verify\n",
             demo_vertices);
  return ExitStatus::done;
}

}  // namespace

Subcommand demo_command() {
  return {"demo",
          "Solve one query on every machine, side by side",
          {},
          {borrowed("json")},
          demonstrate};
}

}  // namespace parpath
