#pragma once

#include "sim/machine/hardware.hpp"
#include "sim/machine/network/bare_flows.hpp"
#include "sim/machine/network/pacing.hpp"
#include "sim/machine/scheduler.hpp"

namespace parpath {

/// Carries messages as bare flows, for a guest that moves their contents by itself.
class DirectCarrier final : public Carrier {
 public:
  DirectCarrier(const Hardware& hardware, Scheduler& scheduler)
      : scheduler_(scheduler), bare_flows_(hardware, scheduler) {}

  void start_flow(const TransferPointer& transfer) override;
  void await_flow(Transfer& transfer) override;

 private:
  Scheduler& scheduler_;
  BareFlows bare_flows_;
  std::unordered_map<const Transfer*, Sleeper> receivers_;  ///< that wait for it
};

/// SimGrid's flow model, in which all that cross a link at once share it fairly.
///
/// With shortcuts, SimGrid is spared a message that provably shares no link with another.
class Flows final : public Interconnect {
 public:
  /// What may be proved of a message, to spare it a flow.
  struct Shortcuts {
    bool trusts_unshared_routes = false;
    std::optional<double> longest_s_per_byte{};  ///< if a message may be proved to be alone
  };

  /// No rank can send anything that would be on a wire before `horizon()`.
  Flows(const Hardware& hardware, Scheduler& scheduler, Shortcuts shortcuts,
        std::function<Time()> horizon, std::optional<Pacing> pacing);

  void announce(const TransferPointer& transfer) override;
  void launch(const TransferPointer& transfer, Carrier& carrier) override;
  void complete(Transfer& transfer, Carrier& carrier) override;
  void stream(const Transfer& transfer, const OnArrival& on_arrival) override;
  bool has_streams() const override { return stream_count_ > 0; }

 private:
  void log_wire(Transfer& transfer);
  bool needs_flow(Transfer& transfer);

  const Hardware& hardware_;
  Scheduler& scheduler_;
  std::size_t stream_count_ = 0;
  Shortcuts shortcuts_;
  std::function<Time()> horizon_;
  std::optional<Pacing> pacing_;
  DirectCarrier held_carrier_{hardware_, scheduler_};  ///< as the sender has gone on by then
  BareFlows bare_flows_{hardware_, scheduler_};
  WireLog wires_;
};

}  // namespace parpath
