#include "sim/machine/network.hpp"

#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>

namespace parpath {

double Network::Queue::finish_s(Rank sender, double now_s, double service_s) {
  if (now_s >= busy_until_s_) {
    ++spell_;
    sender_count_ = 0;
  }
  busy_until_s_ = std::max(busy_until_s_, now_s) + service_s;
  Sender& own = senders_[sender];
  if (std::exchange(own.spell, spell_) != spell_) ++sender_count_;
  return own.finish_s =
             std::min(busy_until_s_, std::max(own.finish_s, now_s) + service_s * sender_count_);
}

Time Network::carry(Rank from, Rank to, std::size_t bytes, Time now) {
  if (from == to) return now;
  const auto& [route, hops] = path_between(from, to);
  const double now_s = in_seconds(now);
  const double alone_s = hardware_.flow_s(route, bytes);
  double flow_s = alone_s;
  for (const auto& [queue, bytes_per_s] : hops) {
    const double service_s = alone_s * route.bytes_per_s / bytes_per_s;
    flow_s = std::max(flow_s, queue->finish_s(from, now_s, service_s) - now_s);
  }
  // A link that is not shared gives each sender its whole rate, but no more.
  if (hops.empty()) flow_s = own_queues_[from].finish_s(from, now_s, alone_s) - now_s;
  for (const auto& [rank, way] : {std::pair{from, 0}, {to, 1}}) {
    const auto& gaps = hardware_.costs(rank).card_gap;
    if (!gaps || hardware_.on_same_host(from, to)) continue;
    const double gap_s = gaps->overhead_s(bytes);
    const double wait_s =
        cards_[hardware_.host_number(rank)][way].finish_s(from, now_s, gap_s) - gap_s - now_s;
    flow_s = std::max(flow_s, wait_s + alone_s);
  }
  return now + time_from_seconds(hardware_.latency_s(route, bytes) + flow_s);
}

const Network::Path& Network::path_between(Rank from, Rank to) {
  const auto [found, is_new] = paths_.try_emplace(std::uint64_t{hardware_.host_number(from)} << 32 |
                                                  hardware_.host_number(to));
  Path& path = found->second;
  if (!is_new) return path;
  path.route = hardware_.route(from, to);
  std::vector<simgrid::s4u::Link*> links;
  hardware_.host(from)->route_to(hardware_.host(to), links, nullptr);
  for (const simgrid::s4u::Link* link : links) {
    if (link->is_shared()) path.hops.push_back({&queues_[link], link->get_bandwidth()});
  }
  return path;
}

}  // namespace parpath
