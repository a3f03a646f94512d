#include "sim/machine/network/flows.hpp"

#include <simgrid/s4u/Comm.hpp>

namespace parpath {
namespace {

namespace s4u = simgrid::s4u;

/// Flows that no actor waits for. SimGrid tells of the end of one only if its own scheduler started
/// it, and only through a signal that all share.
class BareFlows {
 public:
  static BareFlows& all() {
    static BareFlows flows;
    return flows;
  }

  void start(s4u::Host* from, s4u::Host* to, std::size_t bytes, std::function<void()> on_end) {
    ended_.clear();
    const s4u::CommPtr flow = s4u::Comm::sendto_async(from, to, bytes + envelope_bytes);
    running_.emplace(flow.get(), Running{flow, std::move(on_end)});
  }

 private:
  struct Running {
    s4u::CommPtr flow;
    std::function<void()> on_end;
  };

  BareFlows() {
    s4u::Activity::on_completion_cb([this](const s4u::Activity& activity) {
      if (const auto ended = running_.extract(&activity)) {
        ended_.push_back(ended.mapped().flow);
        ended.mapped().on_end();
      }
    });
  }

  std::unordered_map<const s4u::Activity*, Running> running_;
  std::vector<s4u::CommPtr> ended_;  ///< SimGrid still uses one after it has told of it
};

void start_bare_flow(const Hardware& hardware, Scheduler& scheduler, const Transfer& transfer,
                     const std::function<void()>& on_end) {
  scheduler.at(
      transfer.start + transfer.held, transfer.from,
      [from = hardware.host(transfer.from), to = hardware.host(transfer.to), bytes = transfer.bytes,
       on_end] { BareFlows::all().start(from, to, bytes, on_end); });
}

}  // namespace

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
  start_bare_flow(hardware_, scheduler_, paced, [this, on_arrival] {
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
  start_bare_flow(hardware_, scheduler_, *transfer, [this, transfer] {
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
