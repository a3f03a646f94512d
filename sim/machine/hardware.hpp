#pragma once

#include <simgrid/forward.h>

#include <string>
#include <unordered_map>
#include <vector>

#include "algorithms/runtime/style.hpp"
#include "algorithms/support/ids.hpp"
#include "platforms/properties.hpp"
#include "sim/machine/network/route.hpp"
#include "sim/machine/node/host_costs.hpp"
#include "sim/protocol/launcher.hpp"

namespace parpath {

/// What holds for every pair of ranks.
struct Bounds {
  Time least_delay{};  ///< from a sender's turning to a message until its first byte is there
  std::optional<double> longest_s_per_byte;  ///< if every route is plain
};

using property::envelope_bytes;

/// The platform that SimGrid has loaded, with the ranks placed on it.
///
/// Ranks are spread over the hosts or packed into them, in the order of the hosts' names, and those
/// that share a host are consecutive. Threads all go to the first host that has a core for each.
class Hardware {
 public:
  Hardware(Rank rank_count, Style style, double working_set_bytes, Alterations alterations);

  PlatformSize size() const { return size_; }

  /// One line for each rank.
  std::string hostfile() const;

  const HostCosts& costs(Rank rank) const { return hosts_[host_of_rank_[rank]].costs; }
  int ranks_beside(Rank rank) const { return hosts_[host_of_rank_[rank]].rank_count - 1; }
  std::uint32_t host_number(Rank rank) const { return host_of_rank_[rank]; }
  simgrid::s4u::Host* host(Rank rank) const { return hosts_[host_of_rank_[rank]].host; }
  bool on_same_host(Rank a, Rank b) const { return host_of_rank_[a] == host_of_rank_[b]; }

  const Route& route(Rank from, Rank to) const;

  /// Until a message's first byte is there.
  double latency_s(const Route& route, std::size_t bytes) const;

  /// From then until its last, if it has the route to itself.
  double flow_s(const Route& route, std::size_t bytes) const;

  /// Both.
  Time time_alone(const Route& route, std::size_t bytes) const {
    return time_from_seconds(latency_s(route, bytes) + flow_s(route, bytes));
  }

  Bounds bounds() const;

  /// Whether messages share links by queues, and not by SimGrid's flows.
  bool has_queues() const { return has_queues_; }
  std::size_t piece_bytes() const { return piece_bytes_; }
  bool has_flow_windows() const { return has_flow_windows_; }

 private:
  struct UsedHost {
    simgrid::s4u::Host* host;
    int rank_count;
    HostCosts costs;
  };

  Time least_delay_of_any_route() const;

  PlatformSize size_;
  bool has_queues_ = false;
  std::size_t piece_bytes_;
  bool has_flow_windows_;
  std::vector<UsedHost> hosts_;
  std::vector<std::uint32_t> host_of_rank_;
  mutable std::unordered_map<std::uint64_t, Route> routes_;  ///< by the pair of hosts
  SizeTable latency_factors_;
  SizeTable bandwidth_factors_;
};

}  // namespace parpath
