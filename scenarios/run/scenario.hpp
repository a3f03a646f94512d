#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/partition/rank_grid.hpp"
#include "algorithms/partition/tiling.hpp"
#include "algorithms/single_source/search.hpp"
#include "scenarios/input/file_format.hpp"
#include "scenarios/input/place.hpp"
#include "scenarios/terrain/terrain.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

enum class PartitionKind { block, mfp };

struct MachineChoice {
  bool native = false;
  std::string platform = "beowulf";
  RankGrid grid = RankGrid::of(16);
  Shortcuts shortcuts = Shortcuts::on;
  std::uint64_t seed = 0;
  std::optional<double> budget_s;

  // From a replay file.
  std::optional<std::string> platform_xml;
  Schedule schedule;
  std::vector<RankRecording> recording;
};

/// Everything that decides a run.
struct Scenario {
  TerrainOptions terrain;
  std::vector<Place> sources;
  std::vector<Place> targets;
  Reach reach = Reach::all;

  MachineChoice machine;
  PartitionKind partition = PartitionKind::block;
  TilingLimits mfp;
  SearchSettings settings;

  bool baseline = false;
  bool verify = false;
  bool list_causality_errors = false;
};

/// Every file that the scenario's graph is read from, with those that stand beside them.
inline std::vector<std::filesystem::path> input_files(const Scenario& scenario) {
  std::vector files{scenario.terrain.file};
  if (const auto beside = file_beside(scenario.terrain.file, ".prj")) files.push_back(*beside);
  return files;
}

}  // namespace parpath
