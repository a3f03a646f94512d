#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/labels.hpp"
#include "algorithms/single_source/search.hpp"
#include "algorithms/support/packing.hpp"

namespace parpath {

struct RankMeasures {
  TimeSplit time;
  TrafficCounts traffic;
  SearchCounts search;
  WorkCounts work;
  std::uint64_t nodes_held = 0;
  std::uint64_t process_peak_bytes = 0;  ///< of the real process that ran the rank
};

/// What one rank has to tell when the run is over.
struct RankReport {
  RankMeasures measures;
  Answer answer;                ///< rank 0 only
  std::vector<double> costs;    ///< of the nodes that it holds, if the task asks for them
  std::vector<Parent> parents;  ///< likewise

  static auto fields(auto& self) {
    return std::tie(self.measures, self.answer, self.costs, self.parents);
  }
};

/// The most memory that this process has had resident; 0 where the system does not say.
std::uint64_t process_peak_bytes();

}  // namespace parpath
