#include "scenarios/cli/commands.hpp"

#include "native/launcher.hpp"

namespace parpath {

const Option jobs_option{.name = "jobs",
                         .value_name = "N",
                         .help = "Runs at once (default: one a core)",
                         .usual_in = [](const Arguments&) {
                           return std::to_string(std::min(native_core_count(), 1024));
                         }};

std::vector<Subcommand> subcommands() {
  std::vector<Subcommand> all;
  const auto add = [&](std::string_view use, std::initializer_list<Subcommand> commands) {
    for (const Subcommand& command : commands) all.emplace_back(command).use = use;
  };
  add("To find paths", {demo_command(), solve_command(Command::run), solve_command(Command::paths),
                        solve_command(Command::all_pairs), info_command(), algorithms_command()});
  add("To choose a machine",
      {study_command(), platforms_command(), calibrate_command(), validate_command()});
  add("To debug termination", {explore_command(), model_check_command(), replay_command()});
  add("For your own MPI program",
      {compiler_command(Language::c), compiler_command(Language::cxx), exec_command()});
  add("Under a batch scheduler", {prepare_command(), collect_command()});
  return all;
}

std::vector<Option> with_scenario_options(std::vector<Option> own, CommandSet commands,
                                          MachineSet machines) {
  for (const Option* option : scenario_options()) {
    if ((option->commands & commands) == 0) continue;
    own.push_back(*option);
    if ((option->machines & machines) == 0) own.back().traits |= Option::hidden;
  }
  return own;
}

Option borrowed(OptionRef option) {
  Option copy = *option;
  copy.group = OptionGroup::none;
  return copy;
}

}  // namespace parpath
