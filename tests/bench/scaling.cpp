// What it costs to simulate many ranks, and how far the quicker network model is from the other.
#include <fmt/format.h>

#include "scenarios/support/quantities.hpp"
#include "tests/bench/command.hpp"

namespace parpath::bench {

void bench_scaling(const Choice& choice) {
  constexpr int most_ranks_with_flows = 1024;
  const std::string terrain = choice.file.empty() ? "gen:even,vertices=100000" : choice.file;
  constexpr std::string_view layout = "{:>6}{:>14}{:>11}{:>14}{:>11}{:>12}\n";
  fmt::print("{} on infiniband, one-to-all\n", terrain);
  fmt::print(layout, "ranks", "by queues", "host", "by flows", "host", "difference");
  for (const int ranks : {1, 16, 256, 1024, 4096}) {
    const auto run = [&](const char* model) {
      return run_command(
          parpath_command({"run", "--terrain", terrain, "--from", "1", "--platform", "infiniband",
                           "--ranks", std::to_string(ranks), "--network-model", model}));
    };
    const Json queues = run("queues");
    const Json flows = ranks <= most_ranks_with_flows ? run("flows") : Json();
    const auto cell = [](const Json& json, const char* key) {
      return json.is_null() ? "" : format_seconds(json[key]);
    };
    fmt::print(layout, ranks, cell(queues, "time_s"), cell(queues, "whole_s"),
               cell(flows, "time_s"), cell(flows, "whole_s"),
               flows.is_null() ? ""
                               : fmt::format("{:+.1f} %", 100 * (queues["time_s"].get<double>() /
                                                                     flows["time_s"].get<double>() -
                                                                 1)));
  }
  fmt::print("\n");
}

}  // namespace parpath::bench
