// What there is to say of one option. The command line, its help, the man page, studies and replay
// files all work from this.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "algorithms/job/problem.hpp"

namespace parpath {

class Arguments;

/// The headings of the help. An option of one command alone, such as --jobs, is in no group.
enum class OptionGroup : std::uint8_t {
  input,
  terrain,
  cost,
  network,
  query,
  machine,
  what_if,
  search,
  program,
  output,
  none
};

constexpr std::array<std::string_view, 11> group_names{
    "Input",   "Terrain", "Cost raster", "Network", "Query",  "Machine",
    "What if", "Search",  "Program",     "Output",  "Options"};

constexpr std::string_view name_of(OptionGroup group) {
  return group_names[static_cast<std::size_t>(group)];
}

using CommandSet = unsigned;

constexpr CommandSet set_of(Command command) {
  return 1U << static_cast<unsigned>(command);
}

constexpr CommandSet in_run = set_of(Command::run);
constexpr CommandSet in_paths = set_of(Command::paths);
constexpr CommandSet in_all_pairs = set_of(Command::all_pairs);
constexpr CommandSet in_exec = set_of(Command::exec);
constexpr CommandSet in_every_query = in_run | in_paths | in_all_pairs;
constexpr CommandSet in_every_command = in_every_query | in_exec;

/// The ways in which ranks come to run.
using MachineSet = unsigned;

constexpr MachineSet on_simulator = 1;
constexpr MachineSet in_explorer = 2;  ///< simulated many times, by `parpath explore`
constexpr MachineSet on_real_ranks = 4;
constexpr MachineSet started_by_hand = 8;  ///< real, after `parpath prepare`
constexpr MachineSet on_any_simulator = on_simulator | in_explorer;
constexpr MachineSet on_every_machine = on_any_simulator | on_real_ranks | started_by_hand;

struct Option {
  enum Trait : unsigned {
    repeats = 1,
    names_an_input = 2,  ///< if its value is a file
    of_many_ranks = 4,   ///< it cannot matter to one rank, so a study's baselines leave it out
    in_studies = 8,      ///< although it is an output
    of_messages = 16,    ///< it cannot matter to threads
    positional = 32,
    required = 64,
    hidden = 128  ///< from the help; it is still read, so that the refusal can say why
  };

  bool is(Trait trait) const { return (traits & trait) != 0; }
  bool is_flag() const { return value_name.empty() && !is(positional); }
  bool is_taken_by(Command command) const { return (commands & set_of(command)) != 0; }
  bool is_of_input() const { return group < OptionGroup::query; }
  bool may_name_a_file() const { return value_name.find("FILE") != std::string_view::npos; }
  bool names_an_output() const { return group == OptionGroup::output && value_name == "FILE"; }

  /// As it is typed.
  std::string spelling() const { return (is(positional) ? "" : "--") + std::string(name); }
  std::string description() const {
    return std::string(help) + (usual.empty() ? "" : " (default " + usual + ")");
  }

  std::string_view name{};
  std::string_view value_name{};  ///< empty for a flag
  std::string_view help{};
  std::string usual{};  ///< its default, as it would be typed
  /// Or a default that depends on other options, which `help` then describes. Empty means none.
  std::string (*usual_in)(const Arguments&) = nullptr;
  CommandSet commands = in_every_query;
  MachineSet machines = on_every_machine;
  unsigned traits = 0;
  OptionGroup group = OptionGroup::none;
};

/// Every option of a scenario. Studies name their stored runs in this order, so add but never swap.
std::span<const Option* const> scenario_options();

/// Null if there is none.
const Option* option_named(std::string_view name);

}  // namespace parpath
