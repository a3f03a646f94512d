#pragma once

#include <simgrid/forward.h>

#include <optional>

#include "platforms/size_table.hpp"
#include "sim/machine/work_clock.hpp"

namespace parpath {

/// What things cost a rank on one host.
struct HostCosts {
  /// With more ranks than cores, each gets an equal share, as MPI ranks spin while they wait.
  static HostCosts of(const simgrid::s4u::Host& host, int ranks_on_host, double working_set_bytes,
                      const Alterations& alterations);

  WorkPrices work;
  Time poll;
  Time lock;
  Time barrier;
  Time line_move;
  double block_ps;  ///< a basic block of the user's program
  double misprediction_ps;
  double slowdown;
  double noise;
  SizeTable send;
  SizeTable receive;
  std::optional<SizeTable> same_host;  ///< at either end, in place of the two above

  Time overhead(const SizeTable& between_hosts, bool on_same_host, std::size_t bytes) const {
    const SizeTable& table = on_same_host && same_host ? *same_host : between_hosts;
    return time_from_seconds(table.overhead_s(bytes) * slowdown);
  }
};

/// One of SimGrid's settings that holds a table.
SizeTable table_setting(const char* name);

}  // namespace parpath
