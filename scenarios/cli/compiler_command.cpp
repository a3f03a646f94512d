// cc and c++, which stand in for mpicc and mpicxx.
#include <unistd.h>

#include <cstring>

#include "scenarios/cli/commands.hpp"
#include "scenarios/launch/program/compiler_line.hpp"

namespace parpath {
namespace {

constexpr const char* compiler_examples =
    R"(PARPATH_CC and PARPATH_CXX name the compilers, which are gcc and g++ by default.
With -show, the compiler's command is printed and not run.
Examples:
  parpath cc -O2 search.c -o search
  make CC="parpath cc"
  CC="parpath cc" CXX="parpath c++" cmake -B simulated)";

ExitStatus compile(Language language, Arguments::Words words, const Installation& installation) {
  const bool only_shows = std::erase(words, "-show") + std::erase(words, "--showme") > 0;
  const char* chosen = std::getenv(language == Language::c ? "PARPATH_CC" : "PARPATH_CXX");
  const char* usual = language == Language::c ? "gcc" : "g++";
  std::vector<std::string> line =
      compiler_line(chosen != nullptr ? chosen : usual, words, installation);
  if (only_shows) {
    fmt::print("{}\n", fmt::join(line, " "));
    return ExitStatus::done;
  }
  std::vector<char*> argv;
  for (std::string& word : line) argv.push_back(word.data());
  argv.push_back(nullptr);
  execvp(argv[0], argv.data());
  throw run_failed("cannot start {}: {}", line[0], std::strerror(errno));
}

}  // namespace

Subcommand compiler_command(Language language) {
  const bool is_c = language == Language::c;
  return {is_c ? "cc" : "c++",
          is_c ? "Build a C program for exec, in place of mpicc"
               : "Build a C++ program for exec, in place of mpicxx",
          compiler_examples,
          {compiler_arguments},
          [language](const Arguments& given, const Installation& installation) {
            return compile(language, given.words(compiler_arguments), installation);
          }};
}

}  // namespace parpath
