#include "sim/frozen/overbooked_queues.hpp"

#include <simgrid/s4u/Link.hpp>

namespace parpath::frozen {

double OverbookedQueues::finish_s(Queue& queue, Rank sender, double now_s, double service_s) {
  if (now_s >= queue.busy_until_s) {
    ++queue.spell;
    queue.sender_count = 0;
  }
  queue.busy_until_s = std::max(queue.busy_until_s, now_s) + service_s;
  Queue::Sender& own = queue.senders[sender];
  if (std::exchange(own.spell, queue.spell) != queue.spell) ++queue.sender_count;
  own.finish_s =
      std::min(queue.busy_until_s, std::max(own.finish_s, now_s) + service_s * queue.sender_count);
  was_overbooked_ = was_overbooked_ || own.finish_s < queue.busy_until_s - 1e-9;
  return own.finish_s;
}

Time OverbookedQueues::carry(const Transfer& transfer) {
  const Route& route = *transfer.route;
  const Rank from = transfer.from;
  const double now_s = in_seconds(transfer.start);
  const double alone_s = hardware_.flow_s(route, transfer.bytes);
  double flow_s = alone_s;
  for (const simgrid::s4u::Link* link : route.shared_links) {
    const double service_s = alone_s * route.bytes_per_s / link->get_bandwidth();
    flow_s = std::max(flow_s, finish_s(links_[link], from, now_s, service_s) - now_s);
  }
  if (route.shared_links.empty())
    flow_s = finish_s(own_queues_[from], from, now_s, alone_s) - now_s;

  for (const auto& [rank, way] : {std::pair{from, 0}, {transfer.to, 1}}) {
    const auto& gaps = hardware_.costs(rank).card_gap;
    if (!gaps || hardware_.on_same_host(from, transfer.to)) continue;
    const double gap_s = gaps->overhead_s(transfer.bytes);
    const double wait_s =
        finish_s(cards_[hardware_.host_number(rank)][way], from, now_s, gap_s) - gap_s - now_s;
    flow_s = std::max(flow_s, wait_s + alone_s);
  }
  return transfer.start + time_from_seconds(hardware_.latency_s(route, transfer.bytes) + flow_s);
}

}  // namespace parpath::frozen
