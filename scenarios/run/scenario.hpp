#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/partition/rank_grid.hpp"
#include "algorithms/partition/tiling.hpp"
#include "algorithms/single_source/search.hpp"
#include "scenarios/input/place.hpp"
#include "scenarios/terrain/terrain.hpp"
#include "sim/launcher.hpp"

namespace parpath {

enum class PartitionKind { block, mfp };

struct MachineChoice {
  bool native = false;
  std::string platform = "beowulf";
  RankGrid grid = RankGrid::of(16);
  Shortcuts shortcuts = Shortcuts::on;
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
};

}  // namespace parpath
