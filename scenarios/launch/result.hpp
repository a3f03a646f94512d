#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/input/input.hpp"
#include "scenarios/launch/spread.hpp"
#include "scenarios/query/findings.hpp"
#include "scenarios/query/measurements.hpp"
#include "sim/protocol/launcher.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

/// A run against the same run on one rank, by the paper's definitions.
struct Baseline {
  Baseline(const Measurements& one_rank, const Measurements& parallel);

  double time_s;
  std::uint64_t processed;
  double speedup;  ///< of the search alone
  double efficiency;
  double over_processing;  ///< the extra nodes processed, as a fraction of the one rank's
  double query_s;
  double query_speedup;  ///< with the set-up
  double query_efficiency;
};

struct PlaceWaste {
  Box box;
  Waste waste;
};

/// What only the simulator can tell.
struct Simulated {
  PlatformSize platform_size;
  bool platform_grown = false;
  Schedule schedule;
  Observation observation;
  std::optional<Observation> failed_run;  ///< if it failed: the same again, with its events listed
  std::vector<PlaceWaste> waste_by_place;

  Waste total_waste() const;

  /// From the end of all work until a rank declared it; empty if none did so rightly.
  std::optional<double> detection_delay_s() const;
};

struct Result {
  InputFacts input;
  Findings findings;
  Measurements measured;  ///< of no ranks, if the run did not finish
  std::optional<Simulated> simulated;
  std::optional<Baseline> baseline;
  std::optional<Spread> spread;
  std::vector<std::string> notes;

  double prepare_s = 0;
  double solve_s = 0;

  bool finished() const { return !measured.ranks.empty(); }

  /// What the observer or Boost.Graph found wrong, in a line.
  std::optional<std::string> fault() const;
};

}  // namespace parpath
