#include "scenarios/run/result.hpp"

#include <algorithm>

namespace parpath {

Totals Measurements::total() const {
  Totals sum;
  for (const RankMeasures& rank : ranks) {
    sum.time.compute_s += rank.time.compute_s;
    sum.time.communication_s += rank.time.communication_s;
    sum.time.idle_s += rank.time.idle_s;
    sum.messages += rank.traffic.messages_sent;
    sum.bytes += rank.traffic.bytes_sent;
    sum.processed += rank.search.processed;
    sum.reinserted += rank.search.reinserted;
    sum.largest_process_bytes = std::max(sum.largest_process_bytes, rank.process_peak_bytes);
  }
  return sum;
}

Baseline::Baseline(const Measurements& one_rank, const Measurements& parallel)
    : time_s(one_rank.time_s),
      processed(one_rank.total().processed),
      speedup(one_rank.time_s / parallel.time_s),
      efficiency(speedup / static_cast<double>(parallel.ranks.size())),
      over_processing(
          static_cast<double>(parallel.total().processed) / static_cast<double>(processed) - 1) {}

}  // namespace parpath
