// What the program needs to start the simulator, without linking SimGrid.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "algorithms/job/job_folder.hpp"

namespace parpath {

/// The simulator writes this once SimGrid has accepted the platform.
struct PlatformSize {
  std::uint32_t hosts = 0;
  std::uint32_t cores = 0;
};

/// Whether the simulator may price a poll without making it, when it provably finds nothing.
enum class Shortcuts { on, off };

constexpr const char* no_shortcuts_flag = "--no-shortcuts";

inline std::vector<std::string> simulator_command(const std::filesystem::path& worker,
                                                  const JobFolder& folder, Shortcuts shortcuts) {
  std::vector<std::string> command{worker, folder.root()};
  if (shortcuts == Shortcuts::off) command.emplace_back(no_shortcuts_flag);
  return command;
}

}  // namespace parpath
