#pragma once

#include "sim/machine/hardware.hpp"
#include "sim/machine/network/pacing.hpp"
#include "sim/machine/scheduler.hpp"

namespace parpath {

/// Carries messages as bare flows, for a guest that moves their contents by itself.
class DirectCarrier final : public Carrier {
 public:
  DirectCarrier(const Hardware& hardware, Scheduler& scheduler)
      : hardware_(hardware), scheduler_(scheduler) {}

  void start_flow(const TransferPointer& transfer) override;
  void await_flow(Transfer& transfer) override;

 private:
  const Hardware& hardware_;
  Scheduler& scheduler_;
  std::unordered_map<const Transfer*, Sleeper> receivers_;  ///< that wait for it
};

/// SimGrid's flow model, in which all that cross a link at once share it fairly.
///
/// With shortcuts, SimGrid is spared a message that provably meets no other.
class Flows final : public Interconnect {
 public:
  /// No rank can send anything that would be on a wire before `horizon()`.
  Flows(const Hardware& hardware, Scheduler& scheduler, std::optional<double> longest_s_per_byte,
        std::function<Time()> horizon, std::optional<Pacing> pacing);

  void announce(const TransferPointer& transfer) override;
  void launch(const TransferPointer& transfer, Carrier& carrier) override;
  void complete(Transfer& transfer, Carrier& carrier) override;
  void stream(const Transfer& transfer, const OnArrival& on_arrival) override;
  bool has_streams() const override { return stream_count_ > 0; }

 private:
  bool needs_flow(Transfer& transfer);

  const Hardware& hardware_;
  Scheduler& scheduler_;
  std::size_t stream_count_ = 0;
  std::optional<double> longest_s_per_byte_;  ///< empty if there are no shortcuts
  std::function<Time()> horizon_;
  std::optional<Pacing> pacing_;
  DirectCarrier held_carrier_{hardware_, scheduler_};  ///< as the sender has gone on by then
  WireLog wires_;
};

}  // namespace parpath
