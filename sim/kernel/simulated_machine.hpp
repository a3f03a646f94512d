#pragma once

#include <optional>

#include "algorithms/runtime/machine.hpp"
#include "algorithms/runtime/mpi_endpoint.hpp"
#include "sim/kernel/tap.hpp"
#include "sim/machine/world.hpp"

namespace parpath {

/// A kernel's rank on the simulated machine. A message that needs a flow as it is sent is a pair of
/// calls to SMPI, which carries its bytes too.
class SimulatedMachine final : public Machine, private Carrier {
 public:
  SimulatedMachine(World& world, MpiEndpoint& mpi, const WorkCounts& work, Tap& tap);
  SimulatedMachine(const SimulatedMachine&) = delete;
  SimulatedMachine& operator=(const SimulatedMachine&) = delete;
  ~SimulatedMachine() override { core_.end(); }

  Rank rank() const override { return mpi_.rank(); }
  Rank rank_count() const override { return mpi_.rank_count(); }
  void send(Rank to, Tag tag, Bytes bytes) override;
  std::optional<Message> poll() override;
  Message wait() override;
  TimeSplit time_spent() override;
  Witness& witness() override { return tap_; }

  // For following a recording, which says what each poll finds.
  void pay_for_poll();
  Message wait_for(Rank sender) { return receive(port_.wait_for(core_, sender)); }

 private:
  struct KernelMessage : Incoming {
    std::vector<std::byte> contents;  ///< fewer than `bytes`, if it is padded
  };

  void start_flow(const TransferPointer& transfer) override;
  void await_flow(Transfer& transfer) override;
  Time ask_for_first_message();
  Message receive(IncomingPointer taken);

  World& world_;
  MpiEndpoint& mpi_;
  Tap& tap_;
  Port& port_;
  Core core_;
  IncomingPointer last_received_;
  std::optional<Message> carried_;  ///< by SMPI, of the message that is being taken
  std::optional<Time> asked_for_until_;
};

}  // namespace parpath
