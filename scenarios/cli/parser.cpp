// The one file that knows CLI11.
#include "scenarios/cli/parser.hpp"
#include "scenarios/support/suggestion.hpp"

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

bool is_for_compiler(const Arguments::Words& words, const Subcommand& command) {
  return words.size() > 1 && words[0] == command.name && words[1] != "--help" &&
         std::ranges::count(command.options, compiler_arguments.name, &Option::name) > 0;
}

/// Takes `-- PROGRAM ARGS` from the end of a command line of exec, and gives how many words that
/// is.
int take_program(const Arguments::Words& words, Arguments& arguments) {
  const auto dashes = std::ranges::find(words, "--");
  const bool is_exec = !words.empty() &&
                       (words[0] == "exec" || (words[0] == "explore" &&
                                               std::find(words.begin(), dashes, "exec") != dashes));
  if (!is_exec || dashes == words.end()) return 0;
  if (dashes + 1 != words.end())
    arguments.set("program", dashes[1]).set_words("arguments", {dashes + 2, words.end()});
  return static_cast<int>(words.end() - dashes);
}

/// For the command if it is none, or else for the first option that the command lacks.
std::string suggestion_for(const Arguments::Words& words, std::span<const Subcommand> commands) {
  std::vector<std::string_view> names;
  const auto command = std::ranges::find(commands, words.front(), &Subcommand::name);
  if (command == commands.end()) {
    for (const Subcommand& known : commands) names.push_back(known.name);
    return did_you_mean(words.front(), names);
  }
  std::vector<std::string> spellings{"--help"};
  for (const Option& option : command->options) spellings.push_back(option.spelling());
  names.assign(spellings.begin(), spellings.end());
  for (const std::string& word : words) {
    if (word == "--") break;
    const std::string name = word.substr(0, word.find('='));
    if (name.starts_with("--") && std::ranges::count(names, name) == 0)
      return did_you_mean(name, names);
  }
  return "";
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
  if (option.is(Option::repeats))
    added->expected(1, -1)->allow_extra_args(option.value_name.ends_with("..."))->take_all();
  added->required(option.is(Option::required));
  added->group(option.is(Option::hidden) ? "" : std::string(name_of(option.group)));
}

}  // namespace

CommandLine parse_command_line(std::span<const Subcommand> commands, int argc, char** argv) {
  CLI::App app("Parallel shortest paths, on simulated machines and on real MPI.", "parpath");
  app.footer(main_examples)->require_subcommand(0, 1);
  app.set_version_flag("--version", "parpath " PARPATH_VERSION);

  CommandLine line;
  const Arguments::Words words(argv + 1, argv + argc);
  for (const Subcommand& command : commands) {
    if (is_for_compiler(words, command)) {
      line.arguments.set_words(compiler_arguments, {words.begin() + 1, words.end()});
      line.command = &command;
      return line;
    }
  }
  argc -= take_program(words, line.arguments);
  for (const Subcommand& command : commands) {
    CLI::App& parser = *app.add_subcommand(std::string(command.name), std::string(command.summary));
    parser.group(std::string(command.use));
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
    const bool lacks_dashes = dynamic_cast<const CLI::ExtrasError*>(&error) != nullptr &&
                              std::ranges::count(words, "exec") > 0 &&
                              !line.arguments.has("program");
    if (lacks_dashes && std::ranges::count(words, "-np") > 0)
      throw bad_input("-np belongs to mpirun; write parpath exec --ranks N -- PROGRAM");
    throw bad_input("{}{} ({})", error.what(), suggestion_for(words, commands),
                    lacks_dashes ? "put -- before the program" : "see --help");
  }
  if (line.command != nullptr) return line;
  std::fputs(app.help().c_str(), stderr);
  return {nullptr, {}, ExitStatus::bad_input};
}

}  // namespace parpath
