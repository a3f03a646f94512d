#pragma once

#include <vector>

#include "scenarios/scenario/options/arguments.hpp"

namespace parpath {

using OptionList = std::vector<const Option*>;

/// The options of one group, each with the function that reads its value into a `Part`.
template <class Part>
class OptionTable {
 public:
  struct Row {
    Option option;
    void (*read)(const Value&, Part&);
  };

  /// No option of the group goes beyond `machines`.
  OptionTable(OptionGroup group, MachineSet machines, std::initializer_list<Row> rows)
      : rows_(rows) {
    for (Row& row : rows_) {
      row.option.group = group;
      row.option.machines &= machines;
    }
  }

  void add_to(OptionList& list) const {
    for (const Row& row : rows_) list.push_back(&row.option);
  }

  /// Reads each value that was given, and the command's defaults for the rest.
  void read(const Arguments& given, Part& part) const {
    for (const auto& [option, read_value] : rows_) {
      for (const std::string& word : given.words(option))
        read_value({option.spelling(), word}, part);
      if (given.has(option) || !option.is_taken_by(given.command)) continue;
      if (const Value usual = given.value(option); !usual.text.empty()) read_value(usual, part);
    }
  }

 private:
  std::vector<Row> rows_;
};

}  // namespace parpath
