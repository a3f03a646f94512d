#pragma once

#include <deque>
#include <map>
#include <queue>
#include <tuple>
#include <unordered_map>

#include "sim/machine/hardware.hpp"
#include "sim/machine/network/interconnect.hpp"
#include "sim/machine/scheduler.hpp"

namespace parpath {

/// A first-come, first-served queue at each link, network card and memory, which is far quicker to
/// simulate than SimGrid's flows. A lone message takes the same time in both.
///
/// Senders run ahead of one another, so a message takes its place in the queues only when its
/// receiver asks. By then all that started before it are known, and take theirs first.
class Queues final : public Interconnect {
 public:
  /// Beside flows, which share the links, it does the rest.
  enum class Links { included, left_out };

  Queues(const Hardware& hardware, Scheduler& scheduler, Links links);

  void announce(const TransferPointer& transfer) override;
  void confirm(Transfer& transfer) override;
  void stream(const Transfer& transfer, const OnArrival& on_arrival) override;
  bool has_streams() const override { return stream_count_ > 0; }

 private:
  struct Queue {
    /// Gives how long it must wait for its turn.
    double join(double now_s, double service_s) {
      const double wait_s = std::max(0.0, busy_until_s - now_s);
      busy_until_s = now_s + wait_s + service_s;
      return wait_s;
    }

    double busy_until_s = 0;
  };

  struct Announced {
    /// The earliest is the greatest.
    friend bool operator<(const Announced& a, const Announced& b) { return a.order > b.order; }

    std::tuple<Time, Rank, std::uint64_t> order;
    TransferPointer transfer;
  };

  struct HostQueues {
    Queue card_out;
    Queue card_in;
    Queue memory;
  };

  struct Stream {
    Transfer transfer;
    OnArrival on_arrival;
    std::size_t pieces;
    std::size_t pieces_done = 0;
  };

  using Streams = std::deque<Stream>;

  bool has_queue_on_its_way(const Transfer& transfer) const;
  bool limits_memory(Rank rank) const;
  void admit_all_before(Time start, Rank from);
  void admit_first();
  double admit(const Transfer& transfer, double start_s, double share);
  double admit_to_memory(const Transfer& transfer, double start_s, double share);
  void send_next_piece(const std::shared_ptr<Streams>& streams, double start_s);

  const Hardware& hardware_;
  Scheduler& scheduler_;
  std::size_t stream_count_ = 0;
  Links links_;
  std::priority_queue<Announced> announced_;
  std::uint64_t announced_count_ = 0;
  std::unordered_map<const simgrid::s4u::Link*, Queue> link_queues_;
  std::vector<HostQueues> host_queues_;
  std::unordered_map<Rank, Queue> own_queues_;
  std::map<std::pair<Rank, Rank>, std::weak_ptr<Streams>> connections_;
};

}  // namespace parpath
