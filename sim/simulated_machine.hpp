#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "algorithms/runtime/machine.hpp"
#include "algorithms/runtime/mpi_endpoint.hpp"
#include "sim/hardware.hpp"
#include "sim/inbox.hpp"

namespace parpath {

/// What all simulated ranks stand on. No kernel can reach it.
struct World {
  World(Rank rank_count, Shortcuts shortcuts);

  Hardware hardware;
  std::vector<Inbox> inboxes;
  /// A rank this far ahead of SimGrid's clock already knows of every message that it could see.
  Time lookahead;
};

/// A rank inside SMPI. Its messages are real MPI calls, timed by SimGrid's network model; its own
/// time is kept by a WorkClock, and SimGrid is brought up to it only when that can matter.
class SimulatedMachine final : public Machine {
 public:
  SimulatedMachine(World& world, MpiEndpoint& mpi, const WorkCounts& work);

  Rank rank() const override { return mpi_.rank(); }
  Rank rank_count() const override { return mpi_.rank_count(); }

  void send(Rank to, Tag tag, Bytes bytes) override;
  std::optional<Message> poll() override;
  Message wait() override;
  TimeSplit time_spent() override { return clock_.split(); }

 private:
  struct Channel {
    Route route;
    Time last_due;
  };

  struct Arrival {
    Message message;
    Time time;
  };

  Channel& channel_to(Rank to);
  void catch_up();
  void await_first_entry();
  Arrival take_first();
  Time receive_overhead(const Message& message) const;

  World& world_;
  MpiEndpoint& mpi_;
  const HostCosts& costs_;
  Inbox& inbox_;
  WorkClock clock_;
  std::unordered_map<Rank, Channel> channels_;
};

}  // namespace parpath
