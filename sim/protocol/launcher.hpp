// What the program needs to start the simulator, without linking SimGrid.
#pragma once

#include <cstdint>

#include "platforms/alterations.hpp"

namespace parpath {

/// The simulator writes this once SimGrid has accepted the platform.
struct PlatformSize {
  std::uint32_t hosts = 0;
  std::uint32_t cores = 0;
  std::uint32_t hosts_used = 0;
  std::uint32_t most_ranks_on_a_host = 0;
  FileChanges changes{};
  bool speeds_differ = false;  ///< among the hosts that have ranks
};

/// Makes the simulator run the one request in its folder, in its own process, for a debugger.
/// Without it, the simulator answers requests on the socket that is its standard input.
constexpr const char* debugger_flag = "--for-debugger";

}  // namespace parpath
