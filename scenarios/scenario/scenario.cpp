#include "scenarios/scenario/scenario.hpp"

#include "scenarios/scenario/options/parts.hpp"

namespace parpath {
namespace {

/// Why an option that does not list this machine is refused.
Error wrong_machine(const Option& option, MachineSet machine) {
  const std::string_view name = option.name;
  if (machine == on_simulator) return bad_input("--{} is for real ranks: add --native", name);
  if (machine == started_by_hand)
    return bad_input("--{} needs parpath to start the ranks, so prepare does not take it", name);
  if (machine == in_explorer && option.group == OptionGroup::output)
    return bad_input("--{} tells of one run, so give it to run or replay, not to explore", name);
  if (machine == in_explorer) {
    return bad_input("--{}: explore needs the simulator, and runs that repeat; {}", name,
                     option.group == OptionGroup::query
                         ? "use --max-paths"
                         : "to study a real run, use run --native --record");
  }
  if (name == "platform")
    return bad_input("--native runs on this computer and --platform simulates another: give one");
  if (option.group == OptionGroup::what_if)
    return bad_input("--{} changes a simulated machine, so it takes no --native", name);
  return bad_input("--{} needs the simulator; to study a real run there, use --record and replay",
                   name);
}

void refuse_foreign_options(const Arguments& given) {
  for (const Option* option : given.options()) {
    if (given.command == Command::exec && !option->is_taken_by(Command::exec))
      throw bad_input("--{} is not an option of exec", option->name);
    if ((option->machines & given.machine()) == 0) throw wrong_machine(*option, given.machine());
    if (!option->is_taken_by(given.command))
      throw bad_input("--{} is not an option of {}", option->name, name_of(given.command));
  }
}

}  // namespace

ProgramScenario ProgramScenario::of(const Arguments& given, const Installation& installation) {
  refuse_foreign_options(given);
  ProgramOptions program = program_in(given);
  Arguments sized = given;
  if (!given.has("ranks") &&
      std::ranges::count(program.parts, 0, &ProgramOptions::Part::rank_count) == 0) {
    std::int64_t sum = 0;
    for (const ProgramOptions::Part& part : program.parts) sum += part.rank_count;
    sized.set("ranks", std::to_string(sum));
  }
  MachineOptions machine = machine_in(sized, installation);
  program.share_out(machine.grid.count());
  return {std::move(program), std::move(machine), outputs_in(given)};
}

Scenario make_scenario(const Arguments& given, const Installation& installation) {
  refuse_foreign_options(given);
  Scenario scenario{input_in(given, installation), query_in(given), machine_in(given, installation),
                    method_in(given), outputs_in(given)};
  if (style_of(scenario.method) == Style::shared)
    fit_threads(given, installation, scenario.machine);

  if (!scenario.outputs.path.empty() && !places_of(scenario.query).has_targets() &&
      !is_of_sites(scenario.query))
    throw bad_input("--path-out needs a target: give --to");
  if (!scenario.outputs.solution.empty() && !std::holds_alternative<NetworkOptions>(scenario.input))
    throw bad_input("--save is for networks, whose arcs can be changed; use --matrix-out");
  if (given.has("idle-master") && scenario.machine.grid.count() == 1)
    throw bad_input("--idle-master needs at least 2 ranks");
  return scenario;
}

}  // namespace parpath
