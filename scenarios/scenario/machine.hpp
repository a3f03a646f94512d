// Where a scenario runs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/job/problem.hpp"
#include "algorithms/partition/rank_grid.hpp"
#include "native/launcher.hpp"
#include "platforms/alterations.hpp"
#include "platforms/cluster.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

constexpr Rank usual_cores_per_node = 32;

struct MachineOptions {
  RankGrid grid;

  bool native = false;
  bool chooses_rank_count = false;  ///< once the input is known, up to that of `grid`
  Launch launch;

  std::string platform;
  const NamedNetwork* network = nullptr;  ///< if the platform is built round one
  Shortcuts shortcuts = Shortcuts::on;
  std::uint64_t seed = 0;
  std::optional<double> budget_s;
  Alterations alterations;
  std::string what_if;              ///< the options that made those
  std::string what_if_of_messages;  ///< one of them that is about messages, if any is

  // From a replay file.
  Tuning tuning;
  PricedSizes sizes;
  std::optional<std::string> platform_xml;
  Schedule schedule;
  std::vector<RankRecording> recording;
};

}  // namespace parpath
