#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "algorithms/support/ids.hpp"
#include "platforms/machine_model.hpp"

namespace parpath {

/// A new value for a figure, or a factor on it.
struct Change {
  double applied_to(double old) const { return is_factor ? old * value : value; }
  bool is_none() const { return is_factor && value == 1; }

  double value = 1;
  bool is_factor = true;
};

/// Packed fills one node after another. Spread gives each node a rank before any gets a second.
enum class Placement : std::uint8_t { spread, packed };
constexpr std::array<std::string_view, 2> placement_names{"spread", "packed"};

/// How messages share links: in SimGrid's flow model, or in a queue at each.
enum class NetworkModel : std::uint8_t { flows, queues };
constexpr std::array<std::string_view, 2> network_model_names{"flows", "queues"};

/// What some Alterations come to in a platform's own file, which only its routes can tell.
struct FileChanges {
  double latency_factor = 1;
  double added_latency = 0;  ///< to each factor of smpi/lat-factor, before they are scaled back
  double bandwidth_factor = 1;
  double speed_factor = 1;
  Change overhead;
  double poll_operations = -1;  ///< negative if it stays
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
  double message_time_s = 0;  ///< 0 leaves it
  Rank nodes = 0;             ///< 0 means all that there are
  Placement placement = Placement::spread;
  std::optional<NetworkModel> network_model;
  MachineModel model;  ///< only a replay file changes it
};

}  // namespace parpath
