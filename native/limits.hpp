// How much of this computer a process may use. A container or a batch scheduler sets limits by
// control groups, of which a process is in one for each resource.
#pragma once

#include <filesystem>
#include <optional>

#include "algorithms/support/ids.hpp"

namespace parpath {

struct GroupLimits {
  /// The least of this process's groups and those above them. `root` is for tests.
  static GroupLimits find(const std::filesystem::path& root = "/");

  std::optional<double> cores;
  std::optional<double> memory_bytes;
};

/// The processors that this process may keep busy.
Rank native_core_count();

}  // namespace parpath
