#pragma once

#include <array>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace parpath {

/// The options of `parpath run` as they were typed. Empty means not given.
struct RunArguments {
  std::string terrain, crs, vertices, steiner, steiner_interval, weight;
  std::vector<std::string> from, to;
  std::string reach;
  std::string platform, ranks, seed, budget;
  std::string algorithm, queue, partition, tile, levels, poll_every, batch;
  std::string termination, detect_every;
  std::string record, causality_out;
  bool native = false;
  bool no_shortcuts = false;
  bool baseline = false;
  bool verify = false;
  bool json = false;
};

/// Those that name an input file.
inline constexpr std::array input_file_options{&RunArguments::terrain};

struct RunOption {
  const char* group;
  const char* name;  ///< without its dashes
  const char* value_name;
  std::variant<std::string RunArguments::*, std::vector<std::string> RunArguments::*,
               bool RunArguments::*>
      member;
  const char* help;
};

/// The one list, for the command line, its help and replay files.
std::span<const RunOption> run_options();

/// The group whose options change only what is told of a run, not the run.
constexpr const char* output_group = "Output";

}  // namespace parpath
