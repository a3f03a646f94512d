#pragma once

#include <array>
#include <unordered_map>

#include "sim/machine/hardware.hpp"
#include "sim/machine/network/interconnect.hpp"

namespace parpath::frozen {

/// Queues that time a message as soon as it is sent. Each promises a sender an equal share, and
/// takes that from no message that it has timed already, so it may carry more than its bandwidth.
class OverbookedQueues final : public Interconnect {
 public:
  explicit OverbookedQueues(const Hardware& hardware) : hardware_(hardware) {}

  void announce(const TransferPointer& transfer) override { transfer->arrival = carry(*transfer); }

  void stream(const Transfer& transfer, const OnArrival& on_arrival) override {
    on_arrival(carry(transfer));
  }

  bool has_streams() const override { return false; }
  bool was_overbooked() const override { return was_overbooked_; }

 private:
  struct Queue {
    struct Sender {
      std::uint64_t spell = 0;
      double finish_s = 0;
    };

    double busy_until_s = -1;
    std::uint64_t spell = 0;  ///< of being busy
    int sender_count = 0;     ///< in this spell
    std::unordered_map<Rank, Sender> senders;
  };

  double finish_s(Queue& queue, Rank sender, double now_s, double service_s);
  Time carry(const Transfer& transfer);

  const Hardware& hardware_;
  std::unordered_map<const simgrid::s4u::Link*, Queue> links_;
  std::unordered_map<std::uint32_t, std::array<Queue, 2>> cards_;  ///< out of a host, and into it
  std::unordered_map<Rank, Queue> own_queues_;
  bool was_overbooked_ = false;
};

}  // namespace parpath::frozen
