#include "sim/machine/network/flows.hpp"

namespace parpath {

Flows::Flows(const Hardware& hardware, Scheduler& scheduler, Shortcuts shortcuts,
             std::function<Time()> horizon, std::optional<Pacing> pacing)
    : hardware_(hardware),
      scheduler_(scheduler),
      shortcuts_(shortcuts),
      horizon_(std::move(horizon)),
      pacing_(std::move(pacing)) {}

void Flows::announce(const TransferPointer& transfer) {
  if (pacing_) transfer->held = pacing_->departure_of(*transfer) - transfer->start;
  transfer->arrival += transfer->held;
  const Route& route = *transfer->route;
  if (shortcuts_.trusts_unshared_routes && route.is_plain && route.shared_links.empty()) return;
  transfer->flow =
      shortcuts_.longest_s_per_byte ? Transfer::Flow::undecided : Transfer::Flow::needed;
  log_wire(*transfer);
}

// Streams are listed too: a message that one has slowed may outlast it.
void Flows::log_wire(Transfer& transfer) {
  if (!shortcuts_.longest_s_per_byte) return;
  transfer.wire = {transfer.start + transfer.held +
                       time_from_seconds(hardware_.latency_s(*transfer.route, transfer.bytes)),
                   time_from_seconds(*shortcuts_.longest_s_per_byte *
                                     static_cast<double>(transfer.bytes + envelope_bytes))};
  wires_.add(transfer.wire);
}

void Flows::launch(const TransferPointer& transfer, Carrier& carrier) {
  if (transfer->flow == Transfer::Flow::none) return;
  if (transfer->held > Time{}) {
    return scheduler_.at(transfer->start + transfer->held, transfer->from, [this, transfer] {
      if (needs_flow(*transfer)) held_carrier_.start_flow(transfer);
    });
  }
  scheduler_.catch_up_to(transfer->start);
  if (needs_flow(*transfer)) carrier.start_flow(transfer);
}

void Flows::complete(Transfer& transfer, Carrier& carrier) {
  if (needs_flow(transfer)) (transfer.held > Time{} ? held_carrier_ : carrier).await_flow(transfer);
}

void Flows::stream(const Transfer& transfer, const OnArrival& on_arrival) {
  ++stream_count_;
  Transfer paced = transfer;
  if (pacing_) paced.held = pacing_->departure_of_stream(transfer) - transfer.start;
  log_wire(paced);
  bare_flows_.start(paced, [this, on_arrival] {
    --stream_count_;
    on_arrival(scheduler_.now());
  });
}

// Whichever end comes to the message first decides for both.
bool Flows::needs_flow(Transfer& transfer) {
  if (transfer.flow == Transfer::Flow::undecided) {
    const bool is_alone = wires_.is_alone(transfer.wire, scheduler_.now(), horizon_());
    transfer.flow = is_alone ? Transfer::Flow::none : Transfer::Flow::needed;
  }
  return transfer.flow == Transfer::Flow::needed;
}

void DirectCarrier::start_flow(const TransferPointer& transfer) {
  bare_flows_.start(*transfer, [this, transfer] {
    transfer->flow = Transfer::Flow::over;
    if (const auto waiting = receivers_.find(transfer.get()); waiting != receivers_.end())
      waiting->second.wake();
  });
}

void DirectCarrier::await_flow(Transfer& transfer) {
  receivers_.try_emplace(&transfer, scheduler_).first->second.sleep_until(Time::max());
  receivers_.erase(&transfer);
}

}  // namespace parpath
