#include "sim/machine/network/queues.hpp"

#include <simgrid/s4u/Link.hpp>

namespace parpath {

Queues::Queues(const Hardware& hardware, Scheduler& scheduler, Links links)
    : hardware_(hardware),
      scheduler_(scheduler),
      links_(links),
      host_queues_(hardware.size().hosts_used) {}

void Queues::announce(const TransferPointer& transfer) {
  transfer->is_queued = has_queue_on_its_way(*transfer);
  if (transfer->is_queued)
    announced_.push({{transfer->start, transfer->from, ++announced_count_}, transfer});
}

void Queues::confirm(Transfer& transfer) {
  if (!transfer.is_queued) return;
  scheduler_.catch_up_to(std::min(transfer.start + Time(1), transfer.arrival));
  while (transfer.is_queued) admit_first();
}

// Large streams between two ranks go one after another, as on one connection, and join the queues a
// piece at a time, so that senders take turns. A small one, such as the reply that starts a
// rendezvous, does not wait for them.
void Queues::stream(const Transfer& transfer, const OnArrival& on_arrival) {
  if (!has_queue_on_its_way(transfer)) return on_arrival(transfer.arrival);
  const std::size_t pieces = std::max<std::size_t>(
      1, (transfer.bytes - 1 + hardware_.piece_bytes()) / hardware_.piece_bytes());
  std::weak_ptr<Streams> none;
  auto& connection = pieces > 1 ? connections_[{transfer.from, transfer.to}] : none;
  auto streams = connection.lock();
  if (!streams) connection = streams = std::make_shared<Streams>();
  ++stream_count_;
  streams->push_back({transfer, on_arrival, pieces});
  if (streams->size() == 1) send_next_piece(streams, in_seconds(transfer.start));
}

void Queues::send_next_piece(const std::shared_ptr<Streams>& streams, double start_s) {
  const Rank from = streams->front().transfer.from;
  const Time start = time_from_seconds(start_s);
  scheduler_.at(start + Time(1), from, [=, this] {
    admit_all_before(start, from);
    Stream& first = streams->front();
    const Transfer& transfer = first.transfer;
    const double end_s =
        start_s + admit(transfer, start_s, 1.0 / static_cast<double>(first.pieces));
    if (++first.pieces_done < first.pieces) return send_next_piece(streams, end_s);

    const Time arrival =
        time_from_seconds(end_s + hardware_.latency_s(*transfer.route, transfer.bytes));
    const OnArrival on_arrival = std::move(first.on_arrival);
    streams->pop_front();
    if (!streams->empty())
      send_next_piece(streams, std::max(end_s, in_seconds(streams->front().transfer.start)));
    --stream_count_;
    on_arrival(std::max(arrival, scheduler_.now()));
  });
}

bool Queues::has_queue_on_its_way(const Transfer& transfer) const {
  return links_ == Links::included || transfer.route->shared_links.empty() ||
         std::ranges::any_of(std::array{transfer.from, transfer.to}, [&](Rank rank) {
           return hardware_.costs(rank).card_gap || limits_memory(rank);
         });
}

// A platform's figures were measured on two ranks a host, so they already allow for its memory.
bool Queues::limits_memory(Rank rank) const {
  return hardware_.ranks_beside(rank) > 1 &&
         std::isfinite(hardware_.costs(rank).memory_bytes_per_s);
}

void Queues::admit_all_before(Time start, Rank from) {
  while (!announced_.empty() && announced_.top().order <= std::tuple(start, from, UINT64_MAX))
    admit_first();
}

void Queues::admit_first() {
  const TransferPointer transfer = announced_.top().transfer;
  announced_.pop();
  const double flow_s = admit(*transfer, in_seconds(transfer->start), 1);
  transfer->arrival =
      transfer->start +
      time_from_seconds(hardware_.latency_s(*transfer->route, transfer->bytes) + flow_s);
  transfer->is_queued = false;
}

/// Puts that share of its bytes into every queue on its way, and gives the time until all are
/// through.
double Queues::admit(const Transfer& transfer, double start_s, double share) {
  const Route& route = *transfer.route;
  const double alone_s = share * hardware_.flow_s(route, transfer.bytes);
  double flow_s = std::max(alone_s, admit_to_memory(transfer, start_s, share));
  const auto pass = [&](Queue& queue, double service_s, double then_s) {
    flow_s = std::max(flow_s, queue.join(start_s, service_s) + then_s);
  };

  for (const simgrid::s4u::Link* link : route.shared_links) {
    const double service_s = alone_s * route.bytes_per_s / link->get_bandwidth();
    if (links_ == Links::included) pass(link_queues_[link], service_s, service_s);
  }
  // A link that is not shared gives each sender its whole rate, but no more.
  if (route.shared_links.empty()) pass(own_queues_[transfer.from], alone_s, alone_s);
  if (hardware_.on_same_host(transfer.from, transfer.to)) return flow_s;

  for (const auto& [rank, card] : {std::pair{transfer.from, &HostQueues::card_out},
                                   std::pair{transfer.to, &HostQueues::card_in}}) {
    if (const auto& gaps = hardware_.costs(rank).card_gap)
      pass(host_queues_[hardware_.host_number(rank)].*card,
           share * gaps->overhead_s(transfer.bytes), alone_s);
  }
  return flow_s;
}

// Within a host, the receiver's copy is the passage through memory, and is not paid twice.
double Queues::admit_to_memory(const Transfer& transfer, double start_s, double share) {
  const auto through = [&](Rank rank) {
    if (!limits_memory(rank)) return 0.0;
    const double service_s =
        share * static_cast<double>(transfer.bytes) / hardware_.costs(rank).memory_bytes_per_s;
    return host_queues_[hardware_.host_number(rank)].memory.join(start_s, service_s) + service_s;
  };
  if (!hardware_.on_same_host(transfer.from, transfer.to))
    return std::max(through(transfer.from), through(transfer.to));
  if (!limits_memory(transfer.to) || transfer.tag == Tag::access) return through(transfer.to);
  const HostCosts& costs = hardware_.costs(transfer.to);
  return through(transfer.to) -
         in_seconds(costs.overhead(HostCosts::End::receiving, true, transfer.bytes, costs.assumed));
}

}  // namespace parpath
