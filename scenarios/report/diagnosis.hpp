#pragma once

#include <string>
#include <vector>

#include "scenarios/launch/result.hpp"
#include "scenarios/query/prepared.hpp"

namespace parpath {

/// The processor time of all ranks together, in parts that add up to it.
struct LostTime {
  /// Needs a traced run and its baseline.
  static LostTime of(const Result& result);

  double useful_s;       ///< what one rank takes
  double wasted_work_s;  ///< negative if the ranks together do less than one would
  double communication_s;
  double idle_s;
  double termination_s;
  double setup_s;  ///< of rank 0, and of all the others that wait for it
};

/// A change that was tried, by simulating again.
struct Remedy {
  std::string options;  ///< as they would be typed
  double time_s;
  double query_s;
  Spread spread;
};

struct Diagnosis {
  std::string advice() const;
  Json json() const;
  std::string text() const;

  double time_s;
  double query_s;
  Spread spread;
  LostTime lost;
  std::optional<CriticalPath> critical_path;  ///< threads send no messages to make one of
  std::vector<Remedy> remedies;               ///< the best first
};

}  // namespace parpath
