#pragma once

#include <filesystem>
#include <functional>

#include "algorithms/support/errors.hpp"
#include "sim/kernel/simulated_machine.hpp"
#include "sim/machine/engine.hpp"

namespace parpath {

struct Simulation {
  std::filesystem::path platform;
  Rank rank_count = 0;

  /// No rank exists yet, so this is the place to fork.
  std::function<void(World&)> on_platform_loaded;

  std::function<void(World&)> begin_run;
  std::function<void(World&, MpiEndpoint&)> run_rank;

  /// Every rank has either returned, or waits for what will never come. Gives whether to begin
  /// another run, which is possible only if all returned.
  std::function<bool(World&)> on_standstill;

  Style style = Style::messages;
  Alterations alterations{};
  double working_set_bytes = 0;  ///< of the average rank
};

/// Runs the ranks inside SMPI as often as asked, and then ends the process: SimGrid can start only
/// once in one.
[[noreturn]] void simulate(const Simulation& simulation);

}  // namespace parpath
