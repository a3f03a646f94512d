#pragma once

#include "algorithms/job/problem.hpp"
#include "algorithms/runtime/message.hpp"
#include "sim/machine/hardware.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

inline double seconds_on(Rank rank, const WorkCounts& work, Crowd crowd, const Hardware& hardware) {
  const HostCosts& costs = hardware.costs(rank);
  return in_seconds(CoreClock(work, costs.work, costs.work_factor(crowd), Noise(0, 0)).compute());
}

/// Rank 0 does the work, packs the problem, and sends each other rank its share in turn.
inline double seconds_from_root(const WorkCounts& on_root, const Problem& problem,
                                const Hardware& hardware) {
  WorkCounts work = on_root;
  double sending_s = 0;
  work[Work::packed_byte] += problem.priced_bytes_for(0);
  for (Rank rank = 1; problem.style() == Style::messages && rank < problem.rank_count(); ++rank) {
    const std::size_t bytes = problem.priced_bytes_for(rank);
    const std::size_t messages = bytes / max_message_bytes + 1;
    const HostCosts& costs = hardware.costs(0);
    const Route& route = hardware.route(0, rank);
    const Time overhead = costs.overhead(HostCosts::End::sending, hardware.on_same_host(0, rank),
                                         bytes / messages, costs.assumed);
    work[Work::packed_byte] += bytes;
    sending_s += static_cast<double>(messages) *
                 std::max(in_seconds(overhead), hardware.flow_s(route, bytes / messages));
    if (rank + 1 == problem.rank_count()) sending_s += hardware.latency_s(route, bytes / messages);
  }
  return seconds_on(0, work, hardware.costs(0).assumed, hardware) + sending_s;
}

inline double setup_seconds(const SetupWork& setup, const Problem& problem,
                            const Hardware& hardware) {
  if (!setup.is_on_every_rank) return seconds_from_root(setup.counts, problem, hardware);
  double longest = 0;
  for (Rank rank = 0; rank < problem.rank_count(); ++rank)
    longest = std::max(longest, seconds_on(rank, setup.counts,
                                           Crowd::of(hardware.ranks_beside(rank) + 1), hardware));
  return longest;
}

}  // namespace parpath
