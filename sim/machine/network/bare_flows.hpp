#pragma once

#include <deque>
#include <functional>
#include <map>

#include "sim/machine/hardware.hpp"
#include "sim/machine/network/interconnect.hpp"
#include "sim/machine/scheduler.hpp"

namespace parpath {

/// Starts flows of SimGrid's that no actor waits for.
///
/// SimGrid's work at each event grows with the flows under way, and on a congested link a program's
/// would pile up without end. So, as on a real connection, only a window of one sender's flows to
/// one receiver is under way: enough to keep an empty route full. The others wait their turn.
class BareFlows {
 public:
  BareFlows(const Hardware& hardware, Scheduler& scheduler)
      : hardware_(hardware), scheduler_(scheduler) {}

  /// At the transfer's start, or after it has been held.
  void start(const Transfer& transfer, std::function<void()> on_end);

 private:
  struct Flow {
    std::size_t bytes;
    double wire_s;
    double latency_s;
    std::function<void()> on_end;
  };

  struct Connection {
    std::deque<Flow> waiting;
    double wire_s_under_way = 0;
    int count_under_way = 0;
  };

  /// Sender and receiver, and whether the flows are large. Small ones do not wait for those.
  using Ends = std::tuple<Rank, Rank, bool>;

  void fill_window(const Ends& ends);

  const Hardware& hardware_;
  Scheduler& scheduler_;
  std::map<Ends, Connection> connections_;
};

}  // namespace parpath
