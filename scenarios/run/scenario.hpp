#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/job/problem.hpp"
#include "algorithms/partition/rank_grid.hpp"
#include "algorithms/partition/tiling.hpp"
#include "algorithms/single_source/search.hpp"
#include "native/launcher.hpp"
#include "platforms/alterations.hpp"
#include "scenarios/cost/cost_input.hpp"
#include "scenarios/network/network_input.hpp"
#include "scenarios/run/all_pairs_options.hpp"
#include "scenarios/run/paths_options.hpp"
#include "scenarios/terrain/terrain_input.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

using InputOptions = std::variant<TerrainOptions, CostOptions, NetworkOptions>;

std::unique_ptr<Input> load_input(const InputOptions& options, std::span<const Place> places);

/// Every file that the input is read from, with those that stand beside them.
std::vector<std::filesystem::path> input_files(const InputOptions& options);

/// One for each of those.
std::vector<std::string> input_checksums(const InputOptions& options);

enum class PartitionKind { block, mfp, metis, cyclic, random, front };

constexpr std::array<std::string_view, 6> partition_names{"block",  "mfp",    "metis",
                                                          "cyclic", "random", "front"};

constexpr std::string_view name_of(PartitionKind kind) {
  return partition_names[static_cast<std::size_t>(kind)];
}

struct MachineChoice {
  bool native = false;
  Launch launch;
  std::string platform = "beowulf";
  RankGrid grid = RankGrid::of(16);
  Shortcuts shortcuts = Shortcuts::on;
  std::uint64_t seed = 0;
  std::optional<double> budget_s;
  Alterations alterations;
  std::string what_if;  ///< the options that made those

  // From a replay file.
  std::optional<std::string> platform_xml;
  Schedule schedule;
  std::vector<RankRecording> recording;
};

/// The files to write. Empty means none.
struct Outputs {
  std::filesystem::path path;
  std::filesystem::path distances;
  std::filesystem::path causality;
};

/// Everything that decides a run.
struct Scenario {
  bool has_detector() const {
    return command == Command::paths || (command == Command::run && settings.needs_detector());
  }

  /// As the options take them: a name, or an extension's path.
  std::string algorithm_option() const {
    return extensions.kernel.empty() ? std::string(settings.algorithm().name) : extensions.kernel;
  }
  std::string termination_option() const {
    return extensions.detector.empty() ? std::string(kind_of(settings.termination).name)
                                       : extensions.detector;
  }
  std::string algorithm_name() const {
    return std::filesystem::path(algorithm_option()).filename();
  }
  std::string detector_name() const {
    return std::filesystem::path(termination_option()).filename();
  }

  Command command = Command::run;
  InputOptions input;
  std::vector<Place> sources;
  std::vector<Place> targets;
  Reach reach = Reach::all;

  MachineChoice machine;
  std::optional<PartitionKind> partition;  ///< by default, chosen by the algorithm and the input
  TilingLimits mfp;
  SearchSettings settings;
  ExtensionFiles extensions;
  PathsOptions paths;
  AllPairsOptions all_pairs;

  bool baseline = false;
  bool verify = false;
  bool traces = false;
  Outputs outputs;
};

/// For its sources and targets, in that order, but for the random ones.
std::unique_ptr<Input> load_input(const Scenario& scenario);

}  // namespace parpath
