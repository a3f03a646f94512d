#pragma once

#include <simgrid/forward.h>

#include <vector>

namespace parpath {

/// The way from one host to another, or to itself.
struct Route {
  static Route between(const simgrid::s4u::Host* from, const simgrid::s4u::Host* to);

  double latency_s = 0;
  double bytes_per_s = 0;  ///< of its narrowest link, or what TCP's window allows
  bool is_plain = true;    ///< whether a lone message surely gets that rate
  /// Without the links that give each message their whole bandwidth, as a host's loopback does.
  std::vector<const simgrid::s4u::Link*> shared_links{};
};

}  // namespace parpath
