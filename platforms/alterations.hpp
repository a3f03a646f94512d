#pragma once

#include <cstdint>

#include "algorithms/support/ids.hpp"

namespace parpath {

/// A new value for a figure, or a factor on it.
struct Change {
  double applied_to(double old) const { return is_factor ? old * value : value; }
  bool is_none() const { return is_factor && value == 1; }

  double value = 1;
  bool is_factor = true;
};

/// What-if changes to any platform. docs/studies.md says what each means.
struct Alterations {
  Change latency_s;
  Change bytes_per_s;
  Change overhead_s;
  Change poll_s;
  bool polls_cost_a_send = false;
  std::uint32_t least_update_bytes = 0;
  double cpu_speed = 1;
  double work_scale = 1;
  double noise = 0;
  Rank cores_per_node = 0;  ///< 0 leaves them
  Rank slow_rank = 0;
  double slow_factor = 1;
};

}  // namespace parpath
