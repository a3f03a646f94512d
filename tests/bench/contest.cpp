#include "tests/bench/contest.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenarios/launch/solve.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath::bench {

void hold_contest(const std::string& title, int rounds, const std::vector<Contender>& contenders) {
  std::vector<std::vector<Lap>> laps(contenders.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      laps[i].push_back(contenders[i].run());
      if (!costs_agree(laps[i].back().answer, laps[0][0].answer))
        throw Error(ExitStatus::wrong_answer, contenders[i].name + " has another answer");
    }
  }
  constexpr std::string_view layout = "{:<44}{:>9}{:>22}{:>9}{:>10}\n";
  fmt::print("{}, {} rounds\n", title, rounds);
  fmt::print(layout, "", "median", "range", "speed", "memory");
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    std::ranges::sort(laps[i], {}, &Lap::seconds);
    const Lap& median = laps[i][rounds / 2];
    fmt::print(
        layout, contenders[i].name, format_seconds(median.seconds),
        format_seconds(laps[i].front().seconds) + " to " + format_seconds(laps[i].back().seconds),
        fmt::format("{:.2f}", laps[0][rounds / 2].seconds / median.seconds),
        median.bytes > 0 ? format_bytes(static_cast<double>(median.bytes)) : "");
  }
  fmt::print("\n");
  std::fflush(stdout);
}

Contender parpath_with(const std::string& name, const Arguments& arguments,
                       const char* answer_key) {
  const auto scenario = std::make_shared<Scenario>(make_scenario(arguments, built()));
  const std::shared_ptr<Prepared> prepared = prepare({*scenario, built()});
  return {name, [scenario, prepared, answer_key] {
            const Result result = run_prepared(*prepared, built());
            return Lap{scenario->machine.native ? result.measured.time_s : result.solve_s,
                       result.findings.json[answer_key].get<double>(),
                       result.measured.total().largest_process_bytes};
          }};
}

Arguments natively(Arguments arguments, int rank_count) {
  return arguments.set("native").set("ranks", std::to_string(rank_count));
}

Installation built() {
  return {PARPATH_BUILD_FOLDER};
}

std::string shared_file_or(const std::string& name, const std::string& stand_in) {
  const auto path =
      std::filesystem::path(PARPATH_SOURCE_FOLDER).parent_path() / "shared/data" / name;
  return exists(path) ? path.string() : stand_in;
}

}  // namespace parpath::bench
