#pragma once

#include <optional>

#include "scenarios/cli/commands.hpp"

namespace parpath {

struct CommandLine {
  const Subcommand* command = nullptr;  ///< null if the help was printed instead
  Arguments arguments;
  ExitStatus status_of_help = ExitStatus::done;
};

CommandLine parse_command_line(std::span<const Subcommand> commands, int argc, char** argv);

}  // namespace parpath
