#include "scenarios/scenario/options/arguments.hpp"

#include "platforms/text/words.hpp"

namespace parpath {

OptionRef::OptionRef(const char* name) : option_(option_named(name)) {
  ensure(option_ != nullptr, "the code names only options that exist");
}

Arguments Arguments::from_line(std::string_view line) {
  const auto words = split(line, ' ');
  Arguments arguments;
  arguments.command = Value{"the command", std::string(words[0])}.one_of<Command>(command_names);
  for (std::size_t i = 1; i < words.size(); ++i) {
    const OptionRef option(std::string(words[i].substr(2)).c_str());
    arguments.words_[option->name].emplace_back(option->is_flag() ? "true" : words.at(++i));
  }
  return arguments;
}

std::optional<std::string> Arguments::first_of(std::initializer_list<OptionRef> options) const {
  for (const OptionRef option : options) {
    if (has(option)) return option->spelling();
  }
  return std::nullopt;
}

const Arguments::Words& Arguments::words(OptionRef option) const {
  static const Words none;
  return has(option) ? words_.at(option->name) : none;
}

Value Arguments::value(OptionRef option) const {
  if (has(option)) return {option->spelling(), word(option)};
  return {option->spelling(),
          option->usual_in != nullptr ? option->usual_in(*this) : option->usual};
}

std::vector<const Option*> Arguments::options() const {
  std::vector<const Option*> given;
  for (const Option* option : scenario_options()) {
    if (has(*option)) given.push_back(option);
  }
  return given;
}

Arguments& Arguments::set_words(OptionRef option, Words words) {
  if (!option->is(Option::repeats) && !words.empty()) words.resize(words[0].empty() ? 0 : 1);
  words_.erase(option->name);
  if (!words.empty()) words_[option->name] = std::move(words);
  return *this;
}

}  // namespace parpath
