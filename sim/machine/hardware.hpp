#pragma once

#include <simgrid/forward.h>

#include <string>
#include <vector>

#include "algorithms/support/ids.hpp"
#include "sim/machine/host_costs.hpp"
#include "sim/protocol/launcher.hpp"

namespace parpath {

struct Route {
  double latency_s = 0;
  double bytes_per_s = 0;  ///< of its narrowest link
};

/// The platform that SimGrid has loaded, with the ranks placed on it.
///
/// Ranks are spread over as many hosts as there are, in the order of the hosts' names, and those
/// that share a host are consecutive.
class Hardware {
 public:
  explicit Hardware(Rank rank_count);

  PlatformSize size() const { return size_; }

  /// One line for each rank.
  std::string hostfile() const;

  const HostCosts& costs(Rank rank) const { return hosts_[host_of_rank_[rank]].costs; }
  bool on_same_host(Rank a, Rank b) const { return host_of_rank_[a] == host_of_rank_[b]; }

  Route route(Rank from, Rank to) const;

  /// How long a message takes if it has the route to itself.
  Time transit(const Route& route, std::size_t bytes) const;

  /// No message can be seen sooner than this after its sender turns to it.
  Time least_delay() const;

 private:
  struct UsedHost {
    const simgrid::s4u::Host* host;
    int rank_count;
    HostCosts costs;
  };

  PlatformSize size_;
  std::vector<UsedHost> hosts_;
  std::vector<std::uint32_t> host_of_rank_;
  SizeTable latency_factors_;
  SizeTable bandwidth_factors_;
};

}  // namespace parpath
