#pragma once

#include <array>

#include "algorithms/runtime/machine.hpp"

namespace parpath {

/// Medians, in seconds.
struct MessageTimes {
  static constexpr std::array<std::size_t, 4> sizes{0, 256, 2048, max_message_bytes};
  using BySize = std::array<double, sizes.size()>;

  double empty_poll = 0;
  BySize send{};
  BySize receive{};  ///< of a message that has arrived, with the poll that finds it
  BySize one_way{};
};

/// Both of two ranks call it, and rank 0 gets the times.
MessageTimes probe_messages(Machine& machine);

}  // namespace parpath
