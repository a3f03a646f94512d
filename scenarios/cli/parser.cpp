// The one file that knows CLI11.
#include "scenarios/cli/parser.hpp"

#include <CLI/CLI.hpp>

namespace parpath {
namespace {

constexpr const char* main_examples = R"(Examples:
  parpath demo          one query on every machine, side by side
  parpath run           a query on the built-in terrain
  parpath run --help    all the options, and more examples

Exit status: 0 done, 1 wrong answer, 2 bad input or usage, 3 the run failed.)";

std::string wrapped(std::string text) {
  constexpr std::size_t width = 68;
  for (std::size_t start = 0; text.size() - start > width;) {
    start = text.rfind(' ', start + width);
    text[start++] = '\n';
  }
  return text;
}

void add_option(const Option& option, CLI::App& command, Arguments& arguments) {
  const std::string help = wrapped(option.description());
  const auto keep = [&](const CLI::results_t& words) {
    arguments.set_words(option, words);
    return true;
  };
  const auto refuse_empty = [](const std::string& text) {
    return text.empty() ? "the value is empty" : "";
  };
  CLI::Option* added = option.is_flag()
                           ? command.add_flag_callback(
                                 option.spelling(), [&] { arguments.set(option); }, help)
                           : command.add_option(option.spelling(), keep, help)
                                 ->type_name(std::string(option.value_name))
                                 ->check(refuse_empty, "");
  if (option.is(Option::repeats)) added->expected(1, -1)->allow_extra_args(false)->take_all();
  added->required(option.is(Option::required));
  added->group(option.is(Option::hidden) ? "" : std::string(name_of(option.group)));
}

}  // namespace

CommandLine parse_command_line(std::span<const Subcommand> commands, int argc, char** argv) {
  CLI::App app("Parallel shortest paths, on simulated machines and on real MPI.", "parpath");
  app.footer(main_examples)->require_subcommand(0, 1);
  app.set_version_flag("--version", "parpath " PARPATH_VERSION);

  CommandLine line;
  for (const Subcommand& command : commands) {
    CLI::App& parser = *app.add_subcommand(std::string(command.name), std::string(command.summary));
    if (!command.footer.empty()) parser.footer(std::string(command.footer));
    parser.callback([&] { line.command = &command; });
    for (const Option& option : command.options) add_option(option, parser, line.arguments);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& help) {
    app.exit(help);
    return {};
  } catch (const CLI::ParseError& error) {
    throw bad_input("{} (see --help)", error.what());
  }
  if (line.command != nullptr) return line;
  std::fputs(app.help().c_str(), stderr);
  return {nullptr, {}, ExitStatus::bad_input};
}

}  // namespace parpath
