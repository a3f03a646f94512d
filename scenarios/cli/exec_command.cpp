#include "scenarios/cli/commands.hpp"
#include "scenarios/launch/replay/replay_file.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/report/program/deliver_program.hpp"
#include "scenarios/support/shell.hpp"

namespace parpath {
namespace {

constexpr const char* exec_examples =
    R"(The program and its own arguments come last, after --. Build it with parpath cc or parpath c++.
Examples:
  parpath exec --ranks 8 -- ./search 1000
  parpath exec --platform infiniband --ranks 256 --baseline --report run.html -- ./search 1000
  parpath exec -- -n 1 ./master : -n 7 ./worker 1000)";

ExitStatus exec(Arguments given, const Installation& installation) {
  given.command = Command::exec;
  take_redirected_input(given);
  const ProgramScenario scenario = ProgramScenario::of(given, installation);
  const Outputs& outputs = scenario.outputs;
  check_outputs(given, scenario);
  ProgramRunner runner(scenario, installation, workers_for(outputs));
  std::optional<ReplayFile> replay;
  if (!outputs.record.empty()) replay = ReplayFile::of(given, scenario, runner.platform());

  ProgramResult result = runner.run(outputs.json ? Echo::errors : Echo::all);
  const Failure failure = result.observation().failure;
  if (replay) {
    replay->schedule = result.common.simulated.value().schedule;
    replay->failure = name_of(failure);
    write_file(outputs.record, replay->text());
    fmt::print(stderr, "recorded; to run it again: parpath replay {}\n",
               quoted_path(outputs.record));
  }
  result.forgive_unreceived();
  deliver(scenario, result, installation);
  if (!result.common.fault()) return ExitStatus::done;
  std::fflush(stdout);
  fmt::print(stderr, "parpath: the program failed: {}\n", name_of(failure));
  return failure == Failure::crash ? ExitStatus::run_failed : ExitStatus::wrong_answer;
}

}  // namespace

void take_redirected_input(Arguments& given) {
  std::error_code error;
  const auto file = std::filesystem::canonical("/proc/self/fd/0", error);
  if (!error && is_regular_file(file) && !given.has("stdin")) given.set("stdin", file);
}

Subcommand exec_command() {
  return {"exec", "Simulate your own MPI program", exec_examples,
          with_scenario_options({}, in_exec, on_simulator), exec};
}

}  // namespace parpath
