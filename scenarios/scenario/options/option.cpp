#include "scenarios/scenario/options/option.hpp"

#include <algorithm>

#include "scenarios/scenario/options/parts.hpp"

namespace parpath {

std::span<const Option* const> scenario_options() {
  static const OptionList all = [] {
    OptionList list;
    for (const auto add :
         {list_input_options, list_query_options, list_machine_options, list_what_if_options,
          list_method_options, list_output_options, list_program_options})
      add(list);
    return list;
  }();
  return all;
}

const Option* option_named(std::string_view name) {
  const auto all = scenario_options();
  const auto found = std::ranges::find(all, name, &Option::name);
  return found == all.end() ? nullptr : *found;
}

}  // namespace parpath
