#pragma once

#include <functional>
#include <unordered_map>
#include <vector>

#include "sim/machine/world.hpp"

namespace parpath {

/// When a program's messages arrive. A lone one takes as long as a kernel's does.
///
/// Those that are sent at once, of up to 64 KiB, queue for each link of their route. The data of a
/// larger one are a flow in SimGrid's own model, which shares the links fairly among such flows.
class Network {
 public:
  explicit Network(const World& world) : world_(world) {}

  /// Messages must be put on the way in the order of their times.
  Time carry(Rank from, Rank to, std::size_t bytes, Time now);

  /// `on_arrival` is called at that time, outside any rank.
  void start_flow(Rank from, Rank to, std::size_t bytes, Time start,
                  const std::function<void()>& on_arrival);

  

 private:
  struct Queue {
    double bytes_per_s;
    double busy_until_s = 0;
  };

  struct Path {
    Route route;
    std::vector<Queue*> queues;
  };

  const Path& path_between(Rank from, Rank to);

  const World& world_;
  std::unordered_map<const simgrid::s4u::Link*, Queue> queues_;
  std::unordered_map<std::uint64_t, Path> paths_;  ///< by the pair of hosts
  
};

}  // namespace parpath
