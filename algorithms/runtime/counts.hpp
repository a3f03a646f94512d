// What is measured of each rank.
#pragma once

#include <cstdint>

namespace parpath {

/// Where a rank's time went. The three add up to all of it.
struct TimeSplit {
  double compute_s = 0;
  double communication_s = 0;
  double idle_s = 0;

  double total_s() const { return compute_s + communication_s + idle_s; }
};

struct TrafficCounts {
  std::uint64_t messages_sent = 0;
  std::uint64_t messages_received = 0;
  std::uint64_t bytes_sent = 0;
  std::uint64_t bytes_received = 0;
  std::uint64_t detector_messages = 0;  ///< among those sent
};

struct SharingCounts {
  std::uint64_t locks = 0;
  std::uint64_t contended_locks = 0;  ///< among those, the ones that another thread held
  std::uint64_t barriers = 0;
  std::uint64_t line_moves = 0;  ///< only the simulator can count them
};

/// What Lanthier, Nussbaum and Sack count on each rank, in section 4.2.
struct SearchCounts {
  std::uint64_t processed = 0;   ///< nodes taken from the queue
  std::uint64_t received = 0;    ///< costs that came from other ranks
  std::uint64_t updated = 0;     ///< costs lowered, by an arc or by a message
  std::uint64_t inserted = 0;    ///< nodes queued for the first time
  std::uint64_t reinserted = 0;  ///< nodes queued again, having been processed at too high a cost
};

}  // namespace parpath
