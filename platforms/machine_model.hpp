// What the simulator assumes where a platform file is silent. A replay file states all of it. A
// stored platform does not, so a default price may change only with a new `parpath/format`.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "algorithms/runtime/work.hpp"

namespace parpath {

/// What a machine charges for by itself, unasked by the kernel.
enum class Service : std::uint8_t { poll, lock, barrier, line_move, block, misprediction };

constexpr std::array<std::string_view, 6> service_names{"poll",      "lock",  "barrier",
                                                        "line_move", "block", "misprediction"};

constexpr std::string_view name_of(Service service) {
  return service_names[static_cast<std::size_t>(service)];
}

/// In operations: a host does as many a second as its `speed` says. docs/platforms.md says how they
/// were measured.
struct DefaultPrices {
  double operator[](Work kind) const { return work[static_cast<std::size_t>(kind)]; }
  double operator[](Service kind) const { return services[static_cast<std::size_t>(kind)]; }

  std::array<double, work_names.size()> work{110, 38, 53,  260, 1.1, 43,  34,  42, 2.8,
                                             21,  17, 5.3, 65,  170, 500, 1.5, 20, 350};
  std::array<double, service_names.size()> services{100, 60, 400, 200, 8, 80};
};

/// Where messages slow each other down. New runs have only the first; sim/frozen/ has the others.
enum class Contention : std::uint8_t {
  everywhere,  ///< no link, network card or memory carries more than its bandwidth
  overbooked,  ///< flows share only links, and a queue promises each sender an equal share
  by_size,     ///< such queues for small messages, and flows, apart from them, for large ones
};

constexpr std::array<std::string_view, 3> contention_names{"everywhere", "overbooked", "by-size"};

/// Which ranks slow the others on their node.
enum class Crowding : std::uint8_t { busy_cores, placed_ranks };

constexpr std::array<std::string_view, 2> crowding_names{"busy-cores", "placed-ranks"};

/// Which of two messages that arrive in the same nanosecond is first.
enum class TieBreak : std::uint8_t { lowest_sender, first_sent };

constexpr std::array<std::string_view, 2> tie_break_names{"lowest-sender", "first-sent"};

struct MachineModel {
  DefaultPrices prices;
  Contention contention = Contention::everywhere;
  Crowding crowding = Crowding::busy_cores;
  TieBreak tie_break = TieBreak::lowest_sender;
  /// Larger data join the queues in pieces of this size, so that senders take turns.
  std::uint32_t piece_bytes = 65536;
  /// A core that polls is priced for crowding after so much work, as each time costs a catch-up.
  std::uint32_t crowding_slice_ns = 20000;
  /// Whether a program's flows between two ranks wait for each other on a congested route.
  bool has_flow_windows = true;
  /// Of the file system that all ranks share, for a program's MPI-IO.
  double file_bytes_per_s = 1e9;
};

}  // namespace parpath
