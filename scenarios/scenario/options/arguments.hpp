#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/scenario/options/option.hpp"
#include "scenarios/scenario/options/value.hpp"

namespace parpath {

/// An option, or the name of one of a scenario's. A name that is none breaks an invariant.
class OptionRef {
 public:
  OptionRef(const Option& option) : option_(&option) {}
  OptionRef(const char* name);

  const Option& operator*() const { return *option_; }
  const Option* operator->() const { return option_; }

 private:
  const Option* option_;
};

/// Options as they were typed, or as a study or a replay file gives them.
class Arguments {
 public:
  using Words = std::vector<std::string>;

  /// From a command and its options, as written in our own code: "run --ranks 4 --verify".
  static Arguments from_line(std::string_view line);

  bool has(OptionRef option) const { return words_.contains(option->name); }

  /// The first of these that was given, as it is typed.
  std::optional<std::string> first_of(std::initializer_list<OptionRef> options) const;

  /// None if it was not given, and "true" for a flag that was.
  const Words& words(OptionRef option) const;

  /// Empty if it was not given.
  std::string word(OptionRef option) const { return has(option) ? words(option)[0] : ""; }

  /// What was given, or else the default; the text is empty if there is neither.
  Value value(OptionRef option) const;

  /// The options of a scenario that were given, in the table's order.
  std::vector<const Option*> options() const;

  MachineSet machine() const {
    return fixed_machine.value_or(has("native") ? on_real_ranks : on_simulator);
  }

  // No words, or an empty one, leave the option out.
  Arguments& set_words(OptionRef option, Words words);
  Arguments& set(OptionRef option, const std::string& word = "true") {
    return set_words(option, {word});
  }
  void clear(OptionRef option) { set_words(option, {}); }

  Command command = Command::run;
  std::optional<MachineSet> fixed_machine;  ///< by explore and prepare

 private:
  std::map<std::string_view, Words> words_;
};

}  // namespace parpath
