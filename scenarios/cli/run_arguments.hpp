#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/run/scenario.hpp"
#include "scenarios/system/installation.hpp"

namespace parpath {

/// The options of `parpath run` as they were typed. Empty means not given.
struct RunArguments {
  std::string terrain, crs, vertices, steiner, steiner_interval, weight;
  std::vector<std::string> from, to;
  std::string reach;
  std::string platform, ranks;
  std::string algorithm, queue, termination, partition, tile, levels, poll_every, batch;
  bool native = false;
  bool baseline = false;
  bool verify = false;
  bool no_shortcuts = false;
};

/// Checks the options, alone and together, and fills in the defaults.
Scenario make_scenario(const RunArguments& arguments, const Installation& installation);

}  // namespace parpath
