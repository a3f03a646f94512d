#include "sim/machine/network/altered_links.hpp"

#include <algorithm>
#include <functional>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>
#include <xbt/config.hpp>

#include "algorithms/support/errors.hpp"
#include "platforms/properties.hpp"
#include "sim/machine/network/route.hpp"
#include "sim/machine/node/host_costs.hpp"

namespace parpath {
namespace {

namespace s4u = simgrid::s4u;

void scale_links(const std::vector<s4u::Host*>& hosts,
                 const std::function<void(s4u::Link&)>& scale) {
  for (s4u::Link* link : s4u::Engine::get_instance()->get_all_links()) {
    if (hosts.size() == 1 || link->get_name().find("loopback") == std::string::npos) scale(*link);
  }
}

/// All links between hosts change in proportion, so that the route from the first host to the last
/// gets the figure asked for. A lone host has only its own link.
void set_latency_and_bandwidth(const std::vector<s4u::Host*>& hosts, const Alterations& alterations,
                               FileChanges& changes) {
  if (alterations.latency_s.is_none() && alterations.bytes_per_s.is_none()) return;
  std::vector<s4u::Link*> path;
  double latency_s = 0;
  hosts.front()->route_to(hosts.back(), path, &latency_s);
  if (path.empty() || (latency_s == 0 && !alterations.latency_s.is_factor))
    throw bad_input(
        "--latency and --bandwidth scale its links, but its first and last hosts have none that "
        "takes time");
  const double bytes_per_s = std::ranges::min(path, {}, &s4u::Link::get_bandwidth)->get_bandwidth();
  if (latency_s > 0)
    changes.latency_factor = alterations.latency_s.applied_to(latency_s) / latency_s;
  changes.bandwidth_factor = alterations.bytes_per_s.applied_to(bytes_per_s) / bytes_per_s;
  scale_links(hosts, [&](s4u::Link& link) {
    if (latency_s > 0)
      link.set_latency(link.get_latency() * alterations.latency_s.applied_to(latency_s) /
                       latency_s);
    link.set_bandwidth(link.get_bandwidth() * alterations.bytes_per_s.applied_to(bytes_per_s) /
                       bytes_per_s);
  });
}

/// The links take up the whole difference, unless the processors alone would take most of the time.
void set_message_time(const std::vector<s4u::Host*>& hosts, Alterations& alterations,
                      FileChanges& changes) {
  constexpr std::size_t bytes = 8;
  constexpr double most_overhead = 0.9;
  if (hosts.size() == 1)
    throw bad_input("--message-time is the time between two nodes, and it has one");
  const Route route = Route::between(hosts[0], hosts[1]);
  const SizeTable factors = table_setting("smpi/lat-factor");
  const HostCosts costs = HostCosts::of(*hosts[0], Crowd::of(1), 0, alterations);
  const double rest_s =
      alterations.message_time_s -
      (bytes + property::envelope_bytes) / route.bytes_per_s /
          table_setting("smpi/bw-factor").factor(bytes + property::envelope_bytes);
  if (rest_s <= 0 || route.latency_s == 0)
    throw bad_input(
        "--message-time cannot be met: its links are too narrow, or have no latency to change");
  double overhead_s = costs.send.overhead_s(bytes) + costs.receive.overhead_s(bytes);
  if (overhead_s > most_overhead * rest_s) {
    alterations.overhead_s.value *= most_overhead * rest_s / overhead_s;
    overhead_s = most_overhead * rest_s;
  }
  const double wanted = (rest_s - overhead_s) / route.latency_s;
  const double present = factors.factor(bytes + property::envelope_bytes);
  changes.added_latency = std::max(0.0, wanted - present);
  changes.latency_factor = wanted > present ? 1 + changes.added_latency : wanted / present;
  scale_links(hosts, [&](s4u::Link& link) {
    link.set_latency(link.get_latency() * changes.latency_factor);
  });
  simgrid::config::set_as_string("smpi/lat-factor",
                                 factors.with_added_latency(changes.added_latency).text());
}

}  // namespace

FileChanges alter_links(const std::vector<s4u::Host*>& hosts, Alterations& alterations) {
  FileChanges changes;
  set_latency_and_bandwidth(hosts, alterations, changes);
  if (alterations.message_time_s > 0) set_message_time(hosts, alterations, changes);
  return changes;
}

}  // namespace parpath
