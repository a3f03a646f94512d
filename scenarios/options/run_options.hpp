#pragma once

#include <array>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "algorithms/job/problem.hpp"

namespace parpath {

/// The options of `run`, `paths` or `all-pairs` as they were typed. Empty means not given.
struct RunArguments {
  Command command = Command::run;
  std::string terrain, cost, graph, crs;
  std::string vertices, steiner, steiner_interval, weight;
  std::string radius, reclass;
  std::vector<std::string> barrier;
  std::string columns, coordinates, format;
  std::vector<std::string> from, to;
  std::string reach;
  std::string platform, ranks, seed, budget;
  std::string transport, hostfile;
  std::vector<std::string> mpi_arg;
  std::string algorithm, style, queue, safeguard, partition, tile, levels, poll_every, batch;
  std::string termination, detect_every;
  std::string epsilon, schedule, split_levels, threshold, max_paths, time_limit, best, diverse;
  std::string list_out, crossings_out;
  std::string broadcast, scatter, block, load, update, save, matrix_out;
  std::string latency, bandwidth, overhead, poll_cost, communication, message_bytes;
  std::string cpu_speed, work_scale, cores_per_node, slow_rank, noise;
  std::string report, trace, record, path_out, distances_out, causality_out;
  bool undirected = false;
  bool one_queue = false;
  bool synchronous = false;
  bool idle_master = false;
  bool triangular = false;
  bool timing_only = false;
  bool native = false;
  bool no_shortcuts = false;
  bool baseline = false;
  bool diagnose = false;
  bool verify = false;
  bool json = false;
  bool is_started_by_hand = false;  ///< after parpath prepare
};

/// Those that may name an input file.
inline constexpr std::array input_file_options{&RunArguments::terrain, &RunArguments::cost,
                                               &RunArguments::graph,   &RunArguments::weight,
                                               &RunArguments::reclass, &RunArguments::coordinates,
                                               &RunArguments::load,    &RunArguments::update};

/// The groups before this one say what the input is.
constexpr const char* query_group = "Query";

constexpr const char* what_if_group = "What if";
constexpr const char* search_group = "Search";

/// The group whose options change only what is told of a run, not the run.
constexpr const char* output_group = "Output";

using CommandSet = unsigned;

constexpr CommandSet set_of(Command command) {
  return 1U << static_cast<unsigned>(command);
}

constexpr CommandSet every_command = ~0U;

struct RunOption {
  const char* group;
  const char* name;  ///< without its dashes
  const char* value_name;
  std::variant<std::string RunArguments::*, std::vector<std::string> RunArguments::*,
               bool RunArguments::*>
      member;
  const char* help;
  CommandSet commands = every_command;

  bool names_an_output() const {
    return group == std::string_view(output_group) && value_name == std::string_view("FILE");
  }
  bool is_flag() const { return std::holds_alternative<bool RunArguments::*>(member); }
  bool is_repeatable() const {
    return std::holds_alternative<std::vector<std::string> RunArguments::*>(member);
  }
  bool may_name_a_file() const {
    return std::string_view(value_name).find("FILE") != std::string_view::npos;
  }

  /// Its values: none if it is not given, and "true" for a flag that is.
  std::vector<std::string> words_in(const RunArguments& arguments) const;
  void set(RunArguments& arguments, const std::vector<std::string>& words) const;

  bool is_given_in(const RunArguments& arguments) const { return !words_in(arguments).empty(); }
  void clear(RunArguments& arguments) const { set(arguments, {}); }
};

/// The one list, for the command line, its help and replay files.
std::span<const RunOption> run_options();

/// Null if there is none.
const RunOption* option_named(std::string_view name);

}  // namespace parpath
