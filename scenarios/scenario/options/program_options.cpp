
#include "platforms/text/words.hpp"
#include "scenarios/scenario/options/parts.hpp"

namespace parpath {
namespace {

// On the command line, the first two are the words after "--".
// clang-format off
const OptionTable<ProgramOptions> program_table{OptionGroup::program, on_any_simulator, {
  {{.name = "program", .value_name = "FILE", .help = "Built by parpath cc or parpath c++",
    .commands = in_exec, .traits = Option::hidden},
   [](const Value& v, ProgramOptions& p) { p.command = {v.text}; }},
  {{.name = "arguments", .value_name = "WORD", .help = "Of the program",
    .commands = in_exec, .traits = Option::hidden | Option::repeats},
   [](const Value& v, ProgramOptions& p) { p.command.push_back(v.text); }},
  {{.name = "check", .value_name = "COMMAND",
    .help = "A shell command that reads the program's output, and fails if that is wrong", .commands = in_exec},
   [](const Value& v, ProgramOptions& p) { p.check = v.text; }},
  {{.name = "stdin", .value_name = "FILE", .help = "The program's standard input", .commands = in_exec},
   [](const Value& v, ProgramOptions& p) { p.input = std::filesystem::absolute(v.text); }},
  {{.name = "directory", .value_name = "DIR", .help = "Where the program runs", .usual = ".", .commands = in_exec},
   [](const Value& v, ProgramOptions& p) { p.directory = std::filesystem::weakly_canonical(std::filesystem::absolute(v.text)); }},
}};
// clang-format on

/// As mpirun does: in the folder, and then along the PATH.
std::filesystem::path find_program(const ProgramOptions& program,
                                   const std::filesystem::path& name) {
  auto here = (program.directory / name).lexically_normal();
  if (is_regular_file(here)) return here;
  const char* path = name.has_parent_path() ? nullptr : std::getenv("PATH");
  for (const std::filesystem::path folder : split(path == nullptr ? "" : path, ':')) {
    if (folder.is_absolute() && is_regular_file(folder / name)) return folder / name;
  }
  throw bad_input("{}: no such program", name.string());
}

}  // namespace

void list_program_options(OptionList& list) {
  program_table.add_to(list);
}

ProgramOptions program_in(const Arguments& given) {
  if (!given.has("program")) throw bad_input("exec needs a program: parpath exec -- PROGRAM ARGS");
  ProgramOptions program;
  program_table.read(given, program);
  if (!is_directory(program.directory))
    throw bad_input("--directory {}: no such folder", program.directory.string());
  if (!program.input.empty() && !is_regular_file(program.input))
    throw bad_input("--stdin {}: no such file", given.word("stdin"));
  program.parts = ProgramOptions::parts_of(program.command);
  for (ProgramOptions::Part& part : program.parts)
    part.file = find_program(program, part.command[0]);
  return program;
}

}  // namespace parpath
