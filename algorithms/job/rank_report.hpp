#pragma once

#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

#include "algorithms/runtime/counts.hpp"
#include "algorithms/runtime/work.hpp"
#include "algorithms/support/packing.hpp"

namespace parpath {

struct RankMeasures {
  TimeSplit time;
  TrafficCounts traffic;
  SharingCounts sharing;
  SearchCounts search;
  WorkCounts work;
  std::uint64_t nodes_held = 0;
  std::uint64_t process_peak_bytes = 0;  ///< of the real process that ran the rank
  double load_s = 0;  ///< that a real rank took to read its part, or to cut its sectors
};

/// What one rank has to tell when the run is over.
struct RankReport {
  template <class Findings>
  Findings read() const {
    return Unpacker(findings).get_any<Findings>();
  }

  RankMeasures measures;
  std::vector<std::byte> findings;  ///< packed, in the form that the command's kernels give

  /// At rank 0: what every run of the problem must agree on, if there is such a thing.
  std::optional<std::uint64_t> checksum{};

  static auto fields(auto& self) { return std::tie(self.measures, self.findings, self.checksum); }
};

inline double longest_load_s(std::span<const RankReport> reports) {
  double longest = 0;
  for (const RankReport& report : reports) longest = std::max(longest, report.measures.load_s);
  return longest;
}

/// The most memory that this process has had resident; 0 where the system does not say.
std::uint64_t process_peak_bytes();

}  // namespace parpath
