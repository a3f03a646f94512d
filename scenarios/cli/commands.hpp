// The commands. Each has a file of its own, which gives its options and does its work.
#pragma once

#include <functional>
#include <vector>

#include "algorithms/support/errors.hpp"
#include "scenarios/scenario/options/arguments.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

struct Subcommand {
  std::string_view name;
  std::string_view summary;
  std::string_view footer;  ///< of its help
  std::vector<Option> options;
  std::function<ExitStatus(const Arguments&, const Installation&)> action;
  std::string_view use{};  ///< its heading in the help
};

/// In the order of the help.
std::vector<Subcommand> subcommands();

Subcommand solve_command(Command command);  ///< run, paths or all-pairs
enum class Language { c, cxx };
Subcommand compiler_command(Language language);
Subcommand exec_command();
Subcommand study_command();
Subcommand info_command();
Subcommand explore_command();
Subcommand model_check_command();
Subcommand replay_command();
Subcommand calibrate_command();
Subcommand validate_command();
Subcommand prepare_command();
Subcommand collect_command();
Subcommand demo_command();
Subcommand platforms_command();
Subcommand algorithms_command();

/// What follows cc and c++, which is the compiler's to read.
inline const Option compiler_arguments{.name = "compiler-arguments",
                                       .value_name = "WORD",
                                       .help = "As for mpicc or mpicxx",
                                       .traits = Option::positional | Option::repeats};

/// `own`, and then the options of a scenario that any of `commands` takes. Those that go with none
/// of `machines` are hidden.
std::vector<Option> with_scenario_options(std::vector<Option> own, CommandSet commands,
                                          MachineSet machines);

/// For --out FILE.xml.
void check_platform_output(const std::string& out,
                           const std::vector<std::filesystem::path>& inputs);

/// So that `parpath exec -- PROGRAM < FILE` means --stdin FILE.
void take_redirected_input(Arguments& given);

/// An option of a scenario, for a command that takes only a few.
Option borrowed(OptionRef option);

/// Which of run, paths and all-pairs explore and prepare work on.
inline const Option command_option{.name = "command",
                                   .help = "run, paths or all-pairs; for explore also exec",
                                   .usual = "run",
                                   .traits = Option::positional};

/// For --jobs.
extern const Option jobs_option;

}  // namespace parpath
