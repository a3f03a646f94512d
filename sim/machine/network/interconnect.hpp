// The one interface to the network, for our kernels and the user's program alike.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>

#include "algorithms/runtime/message.hpp"
#include "sim/machine/network/route.hpp"
#include "sim/machine/network/wire_log.hpp"

namespace parpath {

/// Bytes on their way from one rank to another.
struct Transfer {
  enum class Flow : std::uint8_t { none, undecided, needed, over };

  Rank from = 0;
  Rank to = 0;
  Tag tag = Tag::updates;
  std::size_t bytes = 0;
  const Route* route = nullptr;
  Time start{};
  Time arrival{};  ///< at first on an empty network; other traffic may put it later

  // The network's own notes.
  bool is_queued = false;
  Flow flow = Flow::none;
  Time held{};  ///< from its start until its flow may begin
  WireTime wire{};
};

using TransferPointer = std::shared_ptr<Transfer>;

/// Makes a message into a flow of SimGrid's. A kernel's does so by calling SMPI.
class Carrier {
 public:
  virtual ~Carrier() = default;

  /// By the sender, when SimGrid's clock is at the transfer's start.
  virtual void start_flow(const TransferPointer& transfer) = 0;

  /// By the receiver. It returns when the flow is over.
  virtual void await_flow(Transfer& transfer) = 0;
};

/// Times what ranks send. A message passes the first four functions in their order: two at its
/// sender's port, and two at its receiver's, once it is the first to be due there.
class Interconnect {
 public:
  using OnArrival = std::function<void(Time)>;

  virtual ~Interconnect() = default;

  /// The sender may be far ahead of SimGrid's clock. No other rank runs meanwhile.
  virtual void announce(const TransferPointer& transfer) = 0;

  virtual void launch(const TransferPointer& /*transfer*/, Carrier& /*carrier*/) {}

  /// Puts its arrival later by what can be known without waiting for it.
  virtual void confirm(Transfer& /*transfer*/) {}

  /// Waits out the rest, if there is any.
  virtual void complete(Transfer& /*transfer*/, Carrier& /*carrier*/) {}

  /// Moves data of any size without either processor, as the network cards do for a rendezvous or a
  /// window. `on_arrival` is told the time, then or sooner.
  virtual void stream(const Transfer& transfer, const OnArrival& on_arrival) = 0;

  /// Whether any `on_arrival` is yet to be told.
  virtual bool has_streams() const = 0;

  /// Whether a link, card or memory may have carried more than its bandwidth.
  virtual bool was_overbooked() const { return false; }
};

/// A transfer must get through both, and is there when the slower has it there.
class InterconnectPair final : public Interconnect {
 public:
  InterconnectPair(std::unique_ptr<Interconnect> first, std::unique_ptr<Interconnect> second)
      : both_{std::move(first), std::move(second)} {}

  void announce(const TransferPointer& transfer) override {
    for (const auto& one : both_) one->announce(transfer);
  }

  void launch(const TransferPointer& transfer, Carrier& carrier) override {
    for (const auto& one : both_) one->launch(transfer, carrier);
  }

  void confirm(Transfer& transfer) override {
    for (const auto& one : both_) one->confirm(transfer);
  }

  void complete(Transfer& transfer, Carrier& carrier) override {
    for (const auto& one : both_) one->complete(transfer, carrier);
  }

  void stream(const Transfer& transfer, const OnArrival& on_arrival) override {
    const auto earlier = std::make_shared<std::optional<Time>>();
    for (const auto& one : both_) {
      one->stream(transfer, [earlier, on_arrival](Time arrival) {
        if (*earlier) on_arrival(std::max(**earlier, arrival));
        *earlier = arrival;
      });
    }
  }

  bool has_streams() const override { return both_[0]->has_streams() || both_[1]->has_streams(); }

 private:
  std::array<std::unique_ptr<Interconnect>, 2> both_;
};

}  // namespace parpath
