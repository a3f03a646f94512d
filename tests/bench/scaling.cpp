// What it costs to simulate many ranks or a congested network, and how far the quicker network
// model is from the other.
#include <fmt/format.h>

#include "platforms/text/words.hpp"
#include "scenarios/support/quantities.hpp"
#include "tests/bench/command.hpp"

namespace parpath::bench {
namespace {

constexpr std::string_view layout = "{:>10}{:>14}{:>11}{:>12}{:>14}{:>11}{:>12}{:>12}\n";

void print_heading(const char* swept) {
  fmt::print(layout, swept, "by flows", "host", "messages", "by queues", "host", "messages",
             "difference");
}

void compare_models(const std::string& label, const Words& query) {
  const auto run = [&](const char* model) {
    return run_command(parpath_command(query + Words{"--network-model", model}));
  };
  const Json flows = run("flows");
  const Json queues = run("queues");
  const double ratio = queues["query_s"].get<double>() / flows["query_s"].get<double>();
  fmt::print(layout, label, format_seconds(flows["query_s"]), format_seconds(flows["whole_s"]),
             with_commas(flows["messages"]), format_seconds(queues["query_s"]),
             format_seconds(queues["whole_s"]), with_commas(queues["messages"]),
             fmt::format("{:+.1f} %", 100 * (ratio - 1)));
}

Words on_infiniband(const std::string& terrain, int ranks) {
  return {"run",     "--terrain",          terrain, "--from", "1", "--platform", "infiniband",
          "--ranks", std::to_string(ranks)};
}

}  // namespace

void bench_scaling(const Choice& choice) {
  const std::string terrain = choice.file.empty() ? "gen:even,vertices=100000" : choice.file;
  fmt::print("{} on infiniband, one-to-all\n", terrain);
  print_heading("ranks");
  for (const int ranks : {1, 16, 256, 1024, 4096})
    compare_models(with_commas(ranks), on_infiniband(terrain, ranks));
  fmt::print("\n");
}

void bench_backlog(const Choice& /*choice*/) {
  fmt::print("lanthier on now, with --communication slow --bandwidth 0.01x\n");
  print_heading("ranks");
  // Credits bound the backlog between two ranks, so it grows with the number of ranks.
  for (const int ranks : {4, 40}) {
    compare_models(with_commas(ranks),
                   {"run", "--vertices", std::to_string(500 * ranks), "--ranks",
                    std::to_string(ranks), "--algorithm", "lanthier", "--platform", "now",
                    "--communication", "slow", "--bandwidth", "0.01x"});
  }
  fmt::print("\n");
}

void bench_huge(const Choice& choice) {
  const std::string terrain = choice.file.empty() ? "gen:even,vertices=1000000" : choice.file;
  constexpr std::string_view row = "{:>8}{:>12}{:>11}{:>14}{:>20}\n";
  fmt::print("{} on infiniband, one-to-all, by queues\n", terrain);
  fmt::print(row, "ranks", "simulated", "host", "simulator", "sum of distances");
  for (const int ranks : {1, 16384, 65536}) {
    const Json result = run_command(
        parpath_command(on_infiniband(terrain, ranks) + Words{"--network-model", "queues"}));
    fmt::print(row, with_commas(ranks), format_seconds(result["query_s"]),
               format_seconds(result["whole_s"]),
               format_bytes(result["host"]["worker_peak_bytes"].get<std::uint64_t>()),
               result["distance_sum"].dump());
    std::fflush(stdout);
  }
  fmt::print("\n");
}

}  // namespace parpath::bench
