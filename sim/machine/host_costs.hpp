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

  std::optional<SizeTable> same_host_receive;  ///< in place of that, at the receiving end
  double same_host_crowding;
  double memory_s_per_byte;  ///< added to a copy by the other ranks of the host
  std::optional<SizeTable> card_gap;
  std::size_t eager_limit;

  enum class End { sending, receiving };

  Time overhead(End end, bool on_same_host, std::size_t bytes) const {
    const SizeTable* table = end == End::sending ? &send : &receive;
    if (on_same_host && same_host) table = &*same_host;
    if (on_same_host && same_host_receive && end == End::receiving) table = &*same_host_receive;
    return time_from_seconds((table->overhead_s(bytes) * (on_same_host ? same_host_crowding : 1) +
                              memory_s_per_byte * static_cast<double>(bytes)) *
                             slowdown);
  }
};

/// A host's own property, or else that of the nearest zone around it. Null if there is none.
const char* inherited_property(const simgrid::s4u::Host& host, const std::string& name);

/// One of SimGrid's settings that holds a table.
SizeTable table_setting(const char* name);

}  // namespace parpath
