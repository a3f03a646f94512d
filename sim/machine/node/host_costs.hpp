#pragma once

#include <simgrid/forward.h>

#include <algorithm>
#include <optional>

#include "platforms/alterations.hpp"
#include "platforms/size_table.hpp"
#include "sim/machine/node/core_clock.hpp"

namespace parpath {

/// How many ranks or threads a node has, at one moment or on average.
struct Crowd {
  static Crowd of(int count) { return {1.0 * count, 1.0 * count}; }

  double busy;     ///< computing or copying, and so using the memory
  double running;  ///< also those that wait, as MPI spins while it does
};

/// What things cost on one host.
struct HostCosts {
  enum class End { sending, receiving };

  /// The prices are for a node with the `assumed` crowd.
  static HostCosts of(const simgrid::s4u::Host& host, Crowd assumed, double working_set_bytes,
                      const Alterations& alterations);

  /// With more ranks than cores, each gets an equal share.
  double slowdown(Crowd crowd) const { return std::max(1.0, crowd.running / cores); }

  /// It rises evenly from 1 with one core busy to the host's own factor with all.
  double work_crowding(Crowd crowd) const {
    return cores == 1
               ? 1
               : 1 + (crowding - 1) * (std::min<double>(crowd.busy, cores) - 1) / (cores - 1);
  }

  /// On the prices of work.
  double work_factor(Crowd crowd) const {
    return work_crowding(crowd) * slowdown(crowd) / (work_crowding(assumed) * slowdown(assumed));
  }

  /// The tables are those of a benchmark, in which two ranks have the host to themselves.
  double beyond_a_pair(Crowd crowd) const {
    return std::max(0.0, std::min<double>(crowd.busy, cores) - 2);
  }

  /// What the other cores add to a copy.
  double memory_s_per_byte(Crowd crowd) const { return beyond_a_pair(crowd) / memory_bytes_per_s; }

  /// The processor's time at one end of a message.
  Time overhead(End end, bool on_same_host, std::size_t bytes, Crowd crowd) const;

  Crowd assumed;
  int cores;
  double crowding;
  std::uint64_t crowding_slice_ps;
  double same_host_crowding;
  double memory_bytes_per_s;
  double file_bytes_per_s;
  double noise;
  SizeTable send;
  SizeTable receive;
  std::optional<SizeTable> same_host;          ///< at either end, in place of the two above
  std::optional<SizeTable> same_host_receive;  ///< in place of that, at the receiving end
  std::optional<SizeTable> card_gap;
  std::size_t eager_limit;

  WorkPrices work{};
  Time poll{};
  Time lock{};
  Time barrier{};
  Time line_move{};
  double block_ps = 0;  ///< a basic block of the user's program
  double misprediction_ps = 0;
};

/// A host's own property, or else that of the nearest zone around it. Null if there is none.
const char* inherited_property(const simgrid::s4u::Host& host, const std::string& name);

/// One of SimGrid's settings that holds a table.
SizeTable table_setting(const char* name);

}  // namespace parpath
