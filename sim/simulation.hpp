#pragma once

#include <filesystem>
#include <functional>
#include <span>

#include "algorithms/runtime/machine.hpp"
#include "algorithms/runtime/work.hpp"
#include "sim/launcher.hpp"

namespace parpath {

struct Simulation {
  std::filesystem::path platform;
  std::span<WorkCounts> work;  ///< one for each rank
  Shortcuts shortcuts = Shortcuts::on;

  std::function<void(PlatformSize)> on_platform_loaded;
  std::function<void(Machine&)> run_rank;
  std::function<void()> on_all_ranks_done;
};

/// Runs the ranks inside SMPI, and then ends the process: SimGrid can start only once in one.
[[noreturn]] void simulate(const Simulation& simulation);

}  // namespace parpath
