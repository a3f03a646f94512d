#include "sim/frozen/stored_networks.hpp"

#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Comm.hpp>

#include "sim/frozen/overbooked_queues.hpp"

namespace parpath::frozen {
namespace {

/// The data of a large rendezvous between hosts are a flow, and all else goes by queues. Neither
/// feels the other.
class SplitBySize final : public Interconnect {
 public:
  explicit SplitBySize(World& world)
      : hardware_(world.hardware), scheduler_(world.scheduler), queues_(world.hardware) {}

  void announce(const TransferPointer& transfer) override {
    note_overlap(*transfer);
    queues_.announce(transfer);
  }

  void stream(const Transfer& transfer, const OnArrival& on_arrival) override {
    if (!is_large(transfer) || transfer.tag == Tag::access) {
      note_overlap(transfer);
      reply_start_ = transfer.start;
      return queues_.stream(transfer, on_arrival);
    }
    have_overlapped_ = have_overlapped_ || transfer.start < queues_busy_until_;
    scheduler_.catch_up_to(reply_start_);
    scheduler_.guest().give_way([&] { start_flow(transfer, on_arrival); });
  }

  bool has_streams() const override { return flow_count_ > 0; }

  bool was_overbooked() const override { return have_overlapped_ || queues_.was_overbooked(); }

 private:
  bool is_large(const Transfer& transfer) const {
    return transfer.bytes > 65536 && !hardware_.on_same_host(transfer.from, transfer.to);
  }

  // An actor for each, as the order in which SimGrid wakes them breaks ties.
  void start_flow(const Transfer& transfer, const OnArrival& on_arrival) {
    namespace s4u = simgrid::s4u;
    ++flow_count_;
    s4u::Host* source = hardware_.host(transfer.from);
    s4u::Actor::create("flow", source, [=, this] {
      s4u::this_actor::sleep_until(scheduler_.engine_seconds(transfer.start));
      s4u::Comm::sendto(source, hardware_.host(transfer.to), transfer.bytes + envelope_bytes);
      on_arrival(scheduler_.now());
      --flow_count_;
      scheduler_.guest().on_possible_standstill();
    });
  }

  void note_overlap(const Transfer& queued) {
    if (queued.bytes == 0 || hardware_.on_same_host(queued.from, queued.to)) return;
    have_overlapped_ = have_overlapped_ || flow_count_ > 0;
    queues_busy_until_ = std::max(queues_busy_until_, queued.arrival);
  }

  const Hardware& hardware_;
  Scheduler& scheduler_;
  OverbookedQueues queues_;
  Time reply_start_{};
  int flow_count_ = 0;
  Time queues_busy_until_{};
  bool have_overlapped_ = false;
};

}  // namespace

void restore_network(World& world) {
  const Contention contention = world.alterations.model.contention;
  if (contention == Contention::by_size) {
    world.replace(std::make_unique<SplitBySize>(world));
  } else if (contention == Contention::overbooked) {
    world.replace(world.hardware.has_queues() ? std::make_unique<OverbookedQueues>(world.hardware)
                                              : world.make_flows(std::nullopt));
  }
}

}  // namespace parpath::frozen
