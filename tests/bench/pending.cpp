// How the host's time grows with the messages that a program has pending at once.
#include <fmt/format.h>

#include "platforms/text/words.hpp"
#include "scenarios/support/quantities.hpp"
#include "tests/bench/command.hpp"

namespace parpath::bench {
namespace {

double least_host_s(const char* kind, const char* model, int count) {
  double least = std::numeric_limits<double>::infinity();
  for (int round = 0; round < 5; ++round) {
    const Json run = run_command(
        parpath_command(
            {"exec", "--platform", "infiniband", "--ranks", "9", "--network-model", model}) +
        Words{"--", PARPATH_BUILD_FOLDER "/tests/programs/pending", kind, std::to_string(count)});
    least = std::min(least, run["host"]["solve_s"].get<double>());
  }
  return least;
}

}  // namespace

void bench_pending(const Choice& /*choice*/) {
  constexpr std::string_view layout = "{:>10}{:>8}{:>10}{:>11}{:>14}{:>7}\n";
  fmt::print("8 senders and one receiver on infiniband, the quickest of 5 runs\n");
  fmt::print(layout, "pattern", "model", "messages", "host", "10 times more", "ratio");
  for (const auto& [kind, count] : {std::pair{"in-turn", 20000},
                                    {"any", 20000},
                                    {"puts", 20000},
                                    {"congested", 5000},
                                    {"large", 1500},
                                    {"streams", 1500}}) {
    for (const char* model : {"flows", "queues"}) {
      const double few = least_host_s(kind, model, count);
      const double many = least_host_s(kind, model, 10 * count);
      fmt::print(layout, kind, model, with_commas(count), format_seconds(few), format_seconds(many),
                 fmt::format("{:.1f}", many / few));
    }
  }
  fmt::print("\n");
}

}  // namespace parpath::bench
