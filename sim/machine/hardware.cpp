#include "sim/machine/hardware.hpp"

#include <algorithm>
#include <cstring>
#include <functional>
#include <limits>
#include <set>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>
#include <xbt/config.hpp>

#include "algorithms/support/errors.hpp"

namespace parpath {
namespace {

namespace s4u = simgrid::s4u;

/// Deals ranks to hosts a round at a time, passing over hosts that are full while others are not.
std::vector<int> deal_ranks(const std::vector<s4u::Host*>& hosts, Rank rank_count, Rank cores) {
  std::vector<int> ranks_on(hosts.size());
  for (Rank dealt = 0; dealt < rank_count;) {
    const int ranks_a_core = dealt / cores + 1;
    for (std::size_t i = 0; i < hosts.size() && dealt < rank_count; ++i) {
      if (ranks_on[i] >= hosts[i]->get_core_count() * ranks_a_core) continue;
      ++ranks_on[i];
      ++dealt;
    }
  }
  return ranks_on;
}

/// Fills one host after another, and begins again if all are full.
std::vector<int> pack_ranks(const std::vector<s4u::Host*>& hosts, Rank rank_count) {
  std::vector<int> ranks_on(hosts.size());
  for (std::size_t i = 0; rank_count > 0; i = (i + 1) % hosts.size()) {
    const int count = std::min(rank_count, hosts[i]->get_core_count());
    ranks_on[i] += count;
    rank_count -= count;
  }
  return ranks_on;
}

Route route_between(const s4u::Host* from, const s4u::Host* to) {
  std::vector<s4u::Link*> links;
  Route route{0, std::numeric_limits<double>::infinity()};
  from->route_to(to, links, &route.latency_s);
  for (const s4u::Link* link : links)
    route.bytes_per_s = std::min(route.bytes_per_s, link->get_bandwidth());
  if ((links.empty() && route.latency_s <= 0) || route.bytes_per_s <= 0) {
    throw bad_input("no route carries data from host {} to host {}", from->get_name(),
                    to->get_name());
  }
  const auto window = simgrid::config::get_value<double>("network/TCP-gamma");
  if (route.latency_s > 0 && window > 0)
    route.bytes_per_s = std::min(route.bytes_per_s, window / (2 * route.latency_s));

  // A message would compete with its own acknowledgements, or with itself on a link crossed twice.
  const auto is_wireless = [](const s4u::Link* link) {
    return link->get_sharing_policy() == s4u::Link::SharingPolicy::WIFI;
  };
  route.is_plain = !simgrid::config::get_value<bool>("network/crosstraffic") &&
                   std::ranges::none_of(links, is_wireless) &&
                   std::set(links.begin(), links.end()).size() == links.size();
  return route;
}

void scale_links(const std::vector<s4u::Host*>& hosts,
                 const std::function<void(s4u::Link&)>& scale) {
  for (s4u::Link* link : s4u::Engine::get_instance()->get_all_links()) {
    if (hosts.size() == 1 || link->get_name().find("loopback") == std::string::npos) scale(*link);
  }
}

/// All links between hosts change in proportion, so that the route from the first host to the last
/// gets the figure asked for. A lone host has only its own link.
void alter_links(const std::vector<s4u::Host*>& hosts, const Alterations& alterations,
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
  const Route route = route_between(hosts[0], hosts[1]);
  const SizeTable factors = table_setting("smpi/lat-factor");
  const HostCosts costs = HostCosts::of(*hosts[0], 1, 0, alterations);
  const double rest_s = alterations.message_time_s -
                        (bytes + envelope_bytes) / route.bytes_per_s /
                            table_setting("smpi/bw-factor").factor(bytes + envelope_bytes);
  if (rest_s <= 0 || route.latency_s == 0)
    throw bad_input(
        "--message-time cannot be met: its links are too narrow, or have no latency to change");
  double overhead_s = costs.send.overhead_s(bytes) + costs.receive.overhead_s(bytes);
  if (overhead_s > most_overhead * rest_s) {
    alterations.overhead_s.value *= most_overhead * rest_s / overhead_s;
    overhead_s = most_overhead * rest_s;
  }
  const double wanted = (rest_s - overhead_s) / route.latency_s;
  const double present = factors.factor(bytes + envelope_bytes);
  changes.added_latency = std::max(0.0, wanted - present);
  changes.latency_factor = wanted > present ? 1 + changes.added_latency : wanted / present;
  scale_links(hosts, [&](s4u::Link& link) {
    link.set_latency(link.get_latency() * changes.latency_factor);
  });
  simgrid::config::set_as_string("smpi/lat-factor",
                                 factors.with_added_latency(changes.added_latency).text());
}

}  // namespace

Hardware::Hardware(Rank rank_count, Style style, double working_set_bytes, Alterations alterations)
    : latency_factors_(table_setting("smpi/lat-factor")),
      bandwidth_factors_(table_setting("smpi/bw-factor")) {
  auto hosts = s4u::Engine::get_instance()->get_all_hosts();
  if (hosts.empty()) throw bad_input("the platform has no host");
  std::ranges::sort(hosts, [](const s4u::Host* a, const s4u::Host* b) {
    return strverscmp(a->get_cname(), b->get_cname()) < 0;  // node-9 before node-10
  });
  alter_links(hosts, alterations, size_.changes);
  if (alterations.message_time_s > 0) set_message_time(hosts, alterations, size_.changes);
  latency_factors_ = table_setting("smpi/lat-factor");
  if (std::cmp_greater(alterations.nodes, hosts.size()))
    throw bad_input("--nodes {}: it has only {}, and cannot grow", alterations.nodes, hosts.size());
  if (alterations.nodes > 0) hosts.resize(alterations.nodes);
  size_.hosts = static_cast<std::uint32_t>(hosts.size());
  for (const s4u::Host* host : hosts) size_.cores += host->get_core_count();

  if (style == Style::shared) {
    std::erase_if(hosts,
                  [&](const s4u::Host* host) { return host->get_core_count() < rank_count; });
    ensure(!hosts.empty(), "the program has checked that some node has a core for each thread");
    hosts.resize(1);
  }
  const auto ranks_on = alterations.placement == Placement::packed
                            ? pack_ranks(hosts, rank_count)
                            : deal_ranks(hosts, rank_count, static_cast<Rank>(size_.cores));
  for (std::size_t i = 0; i < hosts.size() && ranks_on[i] > 0; ++i) {
    hosts_.push_back({hosts[i], ranks_on[i],
                      HostCosts::of(*hosts[i], ranks_on[i], working_set_bytes, alterations)});
    if (hosts[i]->get_speed() != hosts[0]->get_speed()) size_.speeds_differ = true;
    host_of_rank_.insert(host_of_rank_.end(), ranks_on[i], i);
  }
  size_.hosts_used = static_cast<std::uint32_t>(hosts_.size());
  size_.most_ranks_on_a_host = std::ranges::max(ranks_on);
  size_.changes.speed_factor = alterations.cpu_speed;
  size_.changes.overhead = alterations.overhead_s;
  if (!alterations.poll_s.is_none())
    size_.changes.poll_operations = in_seconds(costs(0).poll) * hosts[0]->get_speed() *
                                    alterations.cpu_speed / costs(0).slowdown;
  const char* model = inherited_property(*hosts[0], property::network_model);
  has_queues_ = alterations.network_model ? alterations.network_model == NetworkModel::queues
                                          : model != nullptr && std::string_view(model) == "queues";
}

std::string Hardware::hostfile() const {
  std::string lines;
  for (const std::uint32_t host : host_of_rank_) lines += hosts_[host].host->get_name() + "\n";
  return lines;
}

Route Hardware::route(Rank from, Rank to) const {
  return route_between(hosts_[host_of_rank_[from]].host, hosts_[host_of_rank_[to]].host);
}

double Hardware::latency_s(const Route& route, std::size_t bytes) const {
  return route.latency_s * latency_factors_.factor(bytes + envelope_bytes);
}

double Hardware::flow_s(const Route& route, std::size_t bytes) const {
  const std::size_t size = bytes + envelope_bytes;
  return static_cast<double>(size) / (route.bytes_per_s * bandwidth_factors_.factor(size));
}

// A route between hosts has at least one link that is no loopback.
Time Hardware::least_delay_of_any_route() const {
  double link_s = std::numeric_limits<double>::infinity();
  for (const s4u::Link* link : s4u::Engine::get_instance()->get_all_links()) {
    if (link->get_name().find("loopback") == std::string::npos)
      link_s = std::min(link_s, link->get_latency());
  }
  const auto delay = [&](const SizeTable& send, double latency_s) {
    return time_from_seconds(send.least_overhead_s()) +
           time_from_seconds(latency_s * latency_factors_.least_factor());
  };
  Time least = std::chrono::hours(1);
  for (const UsedHost& used : hosts_) {
    least = std::min(least, delay(used.costs.send, std::isfinite(link_s) ? link_s : 0));
    if (used.rank_count > 1)
      least = std::min(least, delay(used.costs.same_host.value_or(used.costs.send),
                                    route_between(used.host, used.host).latency_s));
  }
  return least;
}

Bounds Hardware::bounds() const {
  // With more hosts than this, looking at every route would cost more than it saves.
  constexpr std::size_t most_hosts = 128;
  if (hosts_.size() > most_hosts) return {least_delay_of_any_route(), std::nullopt};

  Bounds bounds{std::chrono::hours(1), 0.0};
  for (const UsedHost& from : hosts_) {
    for (const UsedHost& to : hosts_) {
      const bool same = &from == &to;
      if (same && from.rank_count == 1) continue;
      const SizeTable& send =
          same && from.costs.same_host ? *from.costs.same_host : from.costs.send;
      const Route route = route_between(from.host, to.host);
      bounds.least_delay =
          std::min(bounds.least_delay,
                   time_from_seconds(send.least_overhead_s()) +
                       time_from_seconds(route.latency_s * latency_factors_.least_factor()));
      auto& longest = bounds.longest_s_per_byte;
      if (!route.is_plain) longest.reset();
      if (longest)
        longest = std::max(*longest, 1 / (route.bytes_per_s * bandwidth_factors_.least_factor()));
    }
  }
  return bounds;
}

}  // namespace parpath
