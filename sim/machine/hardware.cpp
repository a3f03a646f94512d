#include "sim/machine/hardware.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>

#include "algorithms/support/errors.hpp"
#include "sim/machine/network/altered_links.hpp"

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

}  // namespace

Hardware::Hardware(Rank rank_count, Style style, double working_set_bytes, Alterations alterations)
    : piece_bytes_(alterations.model.piece_bytes),
      has_flow_windows_(alterations.model.has_flow_windows),
      latency_factors_(table_setting("smpi/lat-factor")),
      bandwidth_factors_(table_setting("smpi/bw-factor")) {
  auto hosts = s4u::Engine::get_instance()->get_all_hosts();
  if (hosts.empty()) throw bad_input("the platform has no host");
  std::ranges::sort(hosts, [](const s4u::Host* a, const s4u::Host* b) {
    return strverscmp(a->get_cname(), b->get_cname()) < 0;  // node-9 before node-10
  });
  size_.changes = alter_links(hosts, alterations);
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
    const bool is_fixed = alterations.model.crowding == Crowding::placed_ranks;
    hosts_.push_back({hosts[i], ranks_on[i],
                      HostCosts::of(*hosts[i], Crowd::of(is_fixed ? ranks_on[i] : 1),
                                    working_set_bytes, alterations)});
    if (hosts[i]->get_speed() != hosts[0]->get_speed()) size_.speeds_differ = true;
    host_of_rank_.insert(host_of_rank_.end(), ranks_on[i], i);
  }
  size_.hosts_used = static_cast<std::uint32_t>(hosts_.size());
  size_.most_ranks_on_a_host = std::ranges::max(ranks_on);
  size_.changes.speed_factor = alterations.cpu_speed;
  size_.changes.overhead = alterations.overhead_s;
  if (!alterations.poll_s.is_none())
    size_.changes.poll_operations = in_seconds(costs(0).poll) * hosts[0]->get_speed() *
                                    alterations.cpu_speed / costs(0).slowdown(costs(0).assumed);
  const char* model = inherited_property(*hosts[0], property::network_model);
  has_queues_ = alterations.network_model ? alterations.network_model == NetworkModel::queues
                                          : model != nullptr && std::string_view(model) == "queues";
}

std::string Hardware::hostfile() const {
  std::string lines;
  for (const std::uint32_t host : host_of_rank_) lines += hosts_[host].host->get_name() + "\n";
  return lines;
}

const Route& Hardware::route(Rank from, Rank to) const {
  const auto [found, is_new] =
      routes_.try_emplace(std::uint64_t{host_number(from)} << 32 | host_number(to));
  if (is_new) found->second = Route::between(host(from), host(to));
  return found->second;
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
                                    Route::between(used.host, used.host).latency_s));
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
      const Route route = Route::between(from.host, to.host);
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
