#pragma once

#include <filesystem>
#include <optional>

#include "algorithms/near_shortest/paths_task.hpp"

namespace parpath {

struct PathsOptions {
  double epsilon = 0;
  PathSchedule schedule = PathSchedule::hybrid;
  std::optional<std::uint32_t> levels;
  std::optional<double> threshold;
  std::uint64_t max_paths = no_limit;
  std::optional<double> time_limit_s;
  bool stops_at_ctrl_c = true;  ///< with what it has, rather than by failing

  std::uint32_t best = 0;
  std::uint32_t diverse = 0;
  std::filesystem::path list_out;
  std::filesystem::path crossings_out;
};

}  // namespace parpath
