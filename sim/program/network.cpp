#include "sim/program/network.hpp"

#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Comm.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>

namespace parpath {

Time Network::carry(Rank from, Rank to, std::size_t bytes, Time now) {
  if (from == to) return now;
  const auto& [route, queues] = path_between(from, to);
  const double now_s = in_seconds(now);
  const double alone_s = world_.hardware.flow_s(route, bytes);
  double flow_s = alone_s;
  for (Queue* queue : queues) {
    queue->busy_until_s =
        std::max(queue->busy_until_s, now_s) + alone_s * route.bytes_per_s / queue->bytes_per_s;
    flow_s = std::max(flow_s, queue->busy_until_s - now_s);
  }
  return now + time_from_seconds(world_.hardware.latency_s(route, bytes) + flow_s);
}

void Network::start_flow(Rank from, Rank to, std::size_t bytes, Time start,
                         const std::function<void()>& on_arrival) {
  namespace s4u = simgrid::s4u;
  
  s4u::Host* source = world_.hardware.host(from);
  s4u::Actor::create("flow", source, [=, this] {
    s4u::this_actor::sleep_until(world_.engine_seconds(start));
    if (from != to) s4u::Comm::sendto(source, world_.hardware.host(to), bytes + envelope_bytes);
    
    on_arrival();
  });
}

const Network::Path& Network::path_between(Rank from, Rank to) {
  const Hardware& hardware = world_.hardware;
  const auto [found, is_new] = paths_.try_emplace(std::uint64_t{hardware.host_number(from)} << 32 |
                                                  hardware.host_number(to));
  Path& path = found->second;
  if (!is_new) return path;
  path.route = hardware.route(from, to);
  std::vector<simgrid::s4u::Link*> links;
  hardware.host(from)->route_to(hardware.host(to), links, nullptr);
  for (const simgrid::s4u::Link* link : links) {
    if (link->is_shared())
      path.queues.push_back(&queues_.try_emplace(link, Queue{link->get_bandwidth()}).first->second);
  }
  return path;
}

}  // namespace parpath
