#pragma once

#include <array>
#include <optional>
#include <unordered_map>

#include "algorithms/runtime/machine.hpp"
#include "algorithms/runtime/mpi_endpoint.hpp"
#include "sim/machine/disturbances.hpp"
#include "sim/machine/tap.hpp"
#include "sim/machine/world.hpp"

namespace parpath {

/// A rank inside SMPI. Its messages are MPI calls, timed by SimGrid's network model, and its own
/// time is kept by a WorkClock. With shortcuts, SimGrid is spared what provably cannot matter: a
/// poll that finds nothing, and a message that meets no other.
class SimulatedMachine final : public Machine {
 public:
  SimulatedMachine(World& world, MpiEndpoint& mpi, const WorkCounts& work, Tap& tap);

  Rank rank() const override { return mpi_.rank(); }
  Rank rank_count() const override { return mpi_.rank_count(); }

  void send(Rank to, Tag tag, Bytes bytes) override;
  std::optional<Message> poll() override;
  Message wait() override;
  TimeSplit time_spent() override { return clock_.split(); }
  Witness& witness() override { return tap_; }

  // For following a recording, which says what each poll finds.
  void pay_for_poll() { clock_.communicate_for(costs_.poll); }
  Message wait_for(Rank sender);

 private:
  struct Channel {
    Route route;
    Time last_due;
    std::array<std::uint32_t, tag_names.size()> sent_with_tag;
  };

  enum class Lateness { is_communication, is_idle_time };

  std::size_t size_on_wire(Tag tag, std::size_t size) const {
    return tag == Tag::updates ? std::max<std::size_t>(size, world_.alterations.least_update_bytes)
                               : size;
  }

  Channel& channel_to(Rank to);
  bool goes_by_smpi(Parcel& parcel);
  void catch_up();
  Time ask_for_first_message();
  void await_first_envelope();
  void sleep_until_rung(Time rung_for_sooner_than, Time at_the_latest);
  Message receive(const Inbox::Parcels::iterator& listed, Lateness lateness);

  World& world_;
  MpiEndpoint& mpi_;
  Tap& tap_;
  const HostCosts& costs_;
  Inbox& inbox_;
  Disturbances disturbances_;
  WorkClock clock_;
  Time caught_up_to_{};  ///< SimGrid's clock, which stands still while this rank runs
  std::unordered_map<Rank, Channel> channels_;
  std::shared_ptr<Parcel> last_received_;
  std::optional<Time> asked_for_until_;
};

}  // namespace parpath
