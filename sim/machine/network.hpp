#pragma once

#include <array>
#include <unordered_map>
#include <vector>

#include "sim/machine/hardware.hpp"

namespace parpath {

/// Times messages by a queue at each link that they share, which is far quicker than SimGrid's flow
/// model. A lone message takes the same time in both.
class Network {
 public:
  explicit Network(const Hardware& hardware) : hardware_(hardware) {}

  /// When it arrives. A message that is put on the way before its turn delays another by no more
  /// than that one's equal share of a link.
  Time carry(Rank from, Rank to, std::size_t bytes, Time now);

 private:
  /// It serves messages in turn, but a sender gets at least an equal share of it.
  class Queue {
   public:
    double finish_s(Rank sender, double now_s, double service_s);

   private:
    struct Sender {
      std::uint64_t spell = 0;
      double finish_s = 0;
    };

    double busy_until_s_ = -1;
    std::uint64_t spell_ = 0;  ///< of being busy
    int sender_count_ = 0;     ///< in this spell
    std::unordered_map<Rank, Sender> senders_;
  };

  struct Hop {
    Queue* queue;
    double bytes_per_s;
  };

  struct Path {
    Route route;
    std::vector<Hop> hops;
  };

  const Path& path_between(Rank from, Rank to);

  const Hardware& hardware_;
  std::unordered_map<const simgrid::s4u::Link*, Queue> queues_;
  std::unordered_map<std::uint32_t, std::array<Queue, 2>> cards_;  ///< out of a host, and into it
  std::unordered_map<Rank, Queue> own_queues_;
  std::unordered_map<std::uint64_t, Path> paths_;  ///< by the pair of hosts
};

}  // namespace parpath
