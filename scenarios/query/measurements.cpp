#include "scenarios/query/measurements.hpp"

#include <algorithm>

namespace parpath {

Measurements Measurements::of(std::span<const RankReport> reports, double setup_s) {
  Measurements measured;
  measured.setup_s = setup_s;
  for (const RankReport& report : reports) {
    measured.ranks.push_back(report.measures);
    measured.time_s = std::max(measured.time_s, report.measures.time.total_s());
  }
  // A rank that has handed in its share idles until the whole answer is at rank 0.
  for (RankMeasures& rank : measured.ranks)
    rank.time.idle_s += measured.time_s - rank.time.total_s();
  return measured;
}

Totals Measurements::total() const {
  Totals sum;
  for (const RankMeasures& rank : ranks) {
    sum.time.compute_s += rank.time.compute_s;
    sum.time.communication_s += rank.time.communication_s;
    sum.time.idle_s += rank.time.idle_s;
    sum.sharing.locks += rank.sharing.locks;
    sum.sharing.contended_locks += rank.sharing.contended_locks;
    sum.sharing.barriers = rank.sharing.barriers;
    sum.sharing.line_moves += rank.sharing.line_moves;
    sum.messages += rank.traffic.messages_sent;
    sum.bytes += rank.traffic.bytes_sent;
    sum.detector_messages += rank.traffic.detector_messages;
    sum.processed += rank.search.processed;
    sum.reinserted += rank.search.reinserted;
    sum.largest_process_bytes = std::max(sum.largest_process_bytes, rank.process_peak_bytes);
  }
  return sum;
}

}  // namespace parpath
