#pragma once

#include <filesystem>
#include <functional>

#include "algorithms/support/errors.hpp"
#include "sim/machine/world.hpp"

namespace parpath {

/// What SMPI is to run, and where.
struct Engine {
  std::filesystem::path platform;
  Rank rank_count = 0;
  Style style = Style::messages;
  Alterations alterations{};
  double working_set_bytes = 0;  ///< of the average rank
  int stack_kib = 128;

  /// No rank exists yet, so this is the place to fork.
  std::function<void(World&)> on_platform_loaded{};

  /// Once for each rank. Some rank must end the process.
  std::function<void(World&)> run_rank{};

  /// All ranks wait for what will never come. The process ends after this.
  std::function<void(World&)> on_deadlock{};
};

/// It never returns, as SimGrid can start only once in a process.
[[noreturn]] void run_engine(const Engine& engine);

/// Tearing thousands of ranks down would take longer than many runs.
[[noreturn]] void end_process(ExitStatus status);

}  // namespace parpath
