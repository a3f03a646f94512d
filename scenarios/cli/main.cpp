#include <cerrno>
#include <csignal>
#include <cstring>

#include "scenarios/cli/parser.hpp"
#include "scenarios/support/interruption.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/notes.hpp"

namespace parpath {
namespace {

ExitStatus dispatch(int argc, char** argv) {
  const std::vector<Subcommand> commands = subcommands();
  const CommandLine line = parse_command_line(commands, argc, argv);
  if (line.command == nullptr) return line.status_of_help;
  return line.command->action(line.arguments, Installation::find());
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  using namespace parpath;
  std::signal(SIGXFSZ, SIG_IGN);  // A write beyond the limit on file size then fails in words.
  try {
    const ExitStatus status = dispatch(argc, argv);
    throw_if_interrupted();
    if (std::fflush(stdout) != 0)
      throw run_failed("cannot write the result: {}", std::strerror(errno));
    return static_cast<int>(status);
  } catch (const Interrupted& interrupted) {
    std::raise(interrupted.signal);  // All is cleaned up, and the shell should see why it ended.
    return static_cast<int>(ExitStatus::run_failed);
  } catch (...) {
    const ExitStatus status = report_current_exception("parpath: ");
    // Libraries that run out of memory seldom say so.
    if (const auto limit = process_memory_limit(); limit && status == ExitStatus::run_failed)
      print_notes({"ulimit allows a process " + format_bytes(*limit) + " of memory"});
    return static_cast<int>(status);
  }
}
