#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/job/rank_report.hpp"
#include "scenarios/format/json.hpp"
#include "scenarios/input/input.hpp"
#include "scenarios/verify/verification.hpp"
#include "sim/protocol/launcher.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

/// Over all ranks.
struct Totals {
  TimeSplit time;
  SharingCounts sharing;
  std::uint64_t messages = 0;
  std::uint64_t bytes = 0;
  std::uint64_t detector_messages = 0;
  std::uint64_t processed = 0;
  std::uint64_t reinserted = 0;
  std::uint64_t largest_process_bytes = 0;
};

/// What was measured in one run on one machine.
struct Measurements {
  static Measurements of(std::span<const RankReport> reports);

  double time_s = 0;
  std::vector<RankMeasures> ranks;  ///< each one's times add up to `time_s`

  Totals total() const;
};

/// A run against the same run on one rank, by the paper's definitions.
struct Baseline {
  Baseline(const Measurements& one_rank, const Measurements& parallel);

  double time_s;
  std::uint64_t processed;
  double speedup;
  double efficiency;
  double over_processing;  ///< the extra nodes processed, as a fraction of the one rank's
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
  std::string explanation;    ///< of its failure, if it has one
  std::vector<Event> events;  ///< likewise
  std::vector<PlaceWaste> waste_by_place;

  Waste total_waste() const;

  /// From the end of all work until a rank declared it; empty if none did so rightly.
  std::optional<double> detection_delay_s() const;
};

/// The part of a result that differs from one command to another.
struct Findings {
  Json json = Json::object();
  std::string method;                          ///< one line
  std::string answer;                          ///< labelled lines
  std::string work;                            ///< a phrase
  std::string beside_speedup;                  ///< labelled lines
  std::vector<Json> of_ranks;                  ///< more keys for each
  std::vector<std::vector<GlobalNode>> paths;  ///< for a map
  std::vector<Rank> owners;                    ///< likewise, of the sites
  bool is_partial = false;
  std::optional<Verification> verification;
  std::vector<std::string> notes;
};

struct Result {
  InputFacts input;
  Findings findings;
  Measurements measured;  ///< of no ranks, if the run did not finish
  std::optional<Simulated> simulated;
  std::optional<Baseline> baseline;
  std::vector<std::string> notes;

  double prepare_s = 0;
  double solve_s = 0;

  bool finished() const { return !measured.ranks.empty(); }

  /// What the observer or Boost.Graph found wrong, in a line.
  std::optional<std::string> fault() const;
};

}  // namespace parpath
