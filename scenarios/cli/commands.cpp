#include "scenarios/cli/commands.hpp"

#include <fmt/format.h>

#include "platforms/platform_file.hpp"
#include "scenarios/output/json.hpp"
#include "scenarios/output/summary.hpp"
#include "scenarios/run/run.hpp"

namespace parpath {

ExitStatus run_command(const RunArguments& arguments, bool json) {
  const auto installation = Installation::find();
  const Scenario scenario = make_scenario(arguments, installation);
  const Result result = run_scenario(scenario, installation);

  for (const std::string& note : result.notes) fmt::print(stderr, "note: {}\n", note);
  fmt::print("{}", json ? to_json(scenario, result) + "\n" : summarise(scenario, result));
  if (result.verification && result.verification->fault) {
    throw Error(ExitStatus::wrong_answer, "wrong answer: " + *result.verification->fault);
  }
  return ExitStatus::done;
}

ExitStatus platforms_command() {
  for (const auto& path : PlatformFile::list(Installation::find().platforms())) {
    fmt::print("{:<10}{}\n", path.stem().string(), PlatformFile(path).description());
  }
  return ExitStatus::done;
}

ExitStatus algorithms_command() {
  fmt::print(
      "lanthier  asynchronous Dijkstra, a queue on each rank (Lanthier, Nussbaum and Sack)\n");
  return ExitStatus::done;
}

}  // namespace parpath
