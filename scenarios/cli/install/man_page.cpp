// Writes the man page, from the same commands and options as the help.
#include <fmt/format.h>

#include "algorithms/job/files.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/cli/commands.hpp"

namespace parpath {
namespace {

constexpr const char* opening = R"(.TH PARPATH 1 "" "parpath" "User Commands"
.SH NAME
parpath \- parallel shortest paths, on simulated machines and on real MPI
.SH SYNOPSIS
.B parpath
.I command
.RI [ options ]
.SH DESCRIPTION
.B parpath
finds shortest paths across terrains, cost rasters and networks in parallel, and shows what the
parallelism cost. The same kernels run over Open MPI, or in SimGrid on a machine described in XML,
where a run repeats exactly.
)";

constexpr const char* closing = R"(.SH EXTENSIONS
A value of \fB\-\-algorithm\fR or \fB\-\-termination\fR that ends in \fI.so\fR names a kernel or a
detector of your own. See \fIextending.md\fR in the manual.
.SH ENVIRONMENT
.TP
.B TMPDIR
Holds the problem while it runs. With \fB\-\-hostfile\fR, all hosts must share it.
.TP
.B PARPATH_CC, PARPATH_CXX
The compilers behind \fBcc\fR and \fBc++\fR.
.TP
.B PARPATH_MPIRUN
The \fBmpirun\fR of a native run. The default is that of the Open MPI which parpath was built with.
.SH EXIT STATUS
0 done, 1 wrong answer, 2 bad input or usage, 3 the run failed.
.SH SEE ALSO
The manual in \fIshare/doc/parpath\fR, and \fBmpirun\fR(1).
)";

std::string escaped(std::string_view text) {
  return fmt::to_string(fmt::join(split(text, '-'), "\\-"));
}

std::string entry_for(const Option& option, const std::string& more = {}) {
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n\\&{}.{}\n", escaped(option.spelling()),
                     option.value_name, escaped(option.description()), more);
}

std::string commands_section(std::span<const Subcommand> commands) {
  std::string text = ".SH COMMANDS\n";
  for (const Subcommand& command : commands) {
    text += fmt::format(".SS {}\n{}.\n", escaped(command.name), command.summary);
    for (const Option& option : command.options) {
      if (option.group == OptionGroup::none) text += entry_for(option);
    }
    if (!command.footer.empty())
      text += fmt::format(".PP\n.nf\n{}\n.fi\n", escaped(command.footer));
  }
  return text;
}

std::string options_section(std::span<const Subcommand> commands) {
  std::string text = ".SH OPTIONS\n";
  OptionGroup heading = OptionGroup::none;
  for (const Option* option : scenario_options()) {
    if (std::exchange(heading, option->group) != option->group)
      text += fmt::format(".SS {}\n", name_of(heading));
    std::vector<std::string> takers;
    for (const Subcommand& command : commands) {
      const auto taken = std::ranges::find(command.options, option->name, &Option::name);
      if (taken != command.options.end() && !taken->is(Option::hidden))
        takers.push_back(escaped(command.name));
    }
    if (!takers.empty())
      text += entry_for(*option, fmt::format("\nFor {}.", fmt::join(takers, ", ")));
  }
  return text;
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  using namespace parpath;
  try {
    if (argc != 2) throw bad_input("give the file to write");
    const std::vector<Subcommand> commands = subcommands();
    write_file(argv[1], opening + commands_section(commands) + options_section(commands) + closing);
    return EXIT_SUCCESS;
  } catch (...) {
    return static_cast<int>(report_current_exception("parpath-man-page: "));
  }
}
