#include "scenarios/calibrate/simulated_benchmark.hpp"

#include <sstream>

#include "scenarios/launch/program/program_runner.hpp"

namespace parpath {

SimulatedBenchmark SimulatedBenchmark::run(Benchmark benchmark, const std::vector<double>& sizes,
                                           Arguments machine, const Installation& installation) {
  Arguments::Words words{std::string(name_of(benchmark))};
  for (const double bytes : sizes) words.push_back(fmt::format("{:.0f}", bytes));
  machine.command = Command::exec;
  machine.set("program", installation.benchmark())
      .set_words("arguments", words)
      .set("directory", "/");
  const ProgramScenario scenario = ProgramScenario::of(machine, installation);
  const ProgramResult result = ProgramRunner(scenario, installation).run();
  if (const auto fault = result.common.fault())
    throw run_failed("the benchmark failed: {}", *fault);

  SimulatedBenchmark seen{{}, result.common.simulated.value().platform_size};
  std::istringstream lines(result.report.output);
  for (const double bytes : sizes)
    lines >> seen.times.points.emplace_back(Curve::Point{bytes, 0}).seconds;
  return seen;
}

Arguments pair_on(Arguments machine, bool is_within_node) {
  return machine.set("ranks", "2").set("placement", is_within_node ? "packed" : "spread");
}

}  // namespace parpath
