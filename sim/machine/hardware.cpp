#include "sim/machine/hardware.hpp"

#include <algorithm>
#include <cstring>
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

/// All links between hosts change in proportion, so that the route from the first host to the last
/// gets the figure asked for. A lone host has only its own link.
void alter_links(const std::vector<s4u::Host*>& hosts, const Alterations& alterations) {
  if (alterations.latency_s.is_none() && alterations.bytes_per_s.is_none()) return;
  std::vector<s4u::Link*> path;
  double latency_s = 0;
  hosts.front()->route_to(hosts.back(), path, &latency_s);
  if (path.empty() || (latency_s == 0 && !alterations.latency_s.is_factor))
    throw bad_input(
        "--latency and --bandwidth scale its links, but its first and last hosts have none that "
        "takes time");
  const double bytes_per_s = std::ranges::min(path, {}, &s4u::Link::get_bandwidth)->get_bandwidth();
  for (s4u::Link* link : s4u::Engine::get_instance()->get_all_links()) {
    if (hosts.size() > 1 && link->get_name().find("loopback") != std::string::npos) continue;
    if (latency_s > 0)
      link->set_latency(link->get_latency() * alterations.latency_s.applied_to(latency_s) /
                        latency_s);
    link->set_bandwidth(link->get_bandwidth() * alterations.bytes_per_s.applied_to(bytes_per_s) /
                        bytes_per_s);
  }
}

}  // namespace

Hardware::Hardware(Rank rank_count, Style style, double working_set_bytes,
                   const Alterations& alterations)
    : latency_factors_(table_setting("smpi/lat-factor")),
      bandwidth_factors_(table_setting("smpi/bw-factor")) {
  auto hosts = s4u::Engine::get_instance()->get_all_hosts();
  if (hosts.empty()) throw bad_input("the platform has no host");
  std::ranges::sort(hosts, [](const s4u::Host* a, const s4u::Host* b) {
    return strverscmp(a->get_cname(), b->get_cname()) < 0;  // node-9 before node-10
  });
  size_.hosts = static_cast<std::uint32_t>(hosts.size());
  for (const s4u::Host* host : hosts) size_.cores += host->get_core_count();

  alter_links(hosts, alterations);
  if (style == Style::shared) {
    std::erase_if(hosts,
                  [&](const s4u::Host* host) { return host->get_core_count() < rank_count; });
    ensure(!hosts.empty(), "the program has checked that some node has a core for each thread");
    hosts.resize(1);
  }
  const auto ranks_on = deal_ranks(hosts, rank_count, static_cast<Rank>(size_.cores));
  for (std::size_t i = 0; i < hosts.size() && ranks_on[i] > 0; ++i) {
    hosts_.push_back({hosts[i], ranks_on[i],
                      HostCosts::of(*hosts[i], ranks_on[i], working_set_bytes, alterations)});
    if (hosts[i]->get_speed() != hosts[0]->get_speed()) size_.speeds_differ = true;
    host_of_rank_.insert(host_of_rank_.end(), ranks_on[i], i);
  }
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

Bounds Hardware::bounds() const {
  // With more hosts than this, looking at every route would cost more than it saves.
  constexpr std::size_t most_hosts = 128;
  if (hosts_.size() > most_hosts) return {};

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
