#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/job/rank_report.hpp"
#include "scenarios/run/field.hpp"
#include "scenarios/run/scenario.hpp"
#include "sim/protocol/launcher.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

struct PartitionFacts {
  PartitionKind kind = PartitionKind::block;
  std::optional<std::uint64_t> tiles;
  std::optional<std::uint32_t> levels;
  std::uint64_t shared_nodes = 0;
};

struct TargetResult {
  ResolvedPlace place;
  std::optional<double> cost;
  std::vector<ResolvedPlace> path;
  std::string why_no_cost;
};

/// Over all ranks.
struct Totals {
  TimeSplit time;
  std::uint64_t messages = 0;
  std::uint64_t bytes = 0;
  std::uint64_t detector_messages = 0;
  std::uint64_t processed = 0;
  std::uint64_t reinserted = 0;
  std::uint64_t largest_process_bytes = 0;
};

/// What was measured in one run on one machine.
struct Measurements {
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

struct Verification {
  std::uint64_t costs_checked = 0;
  std::uint64_t paths_checked = 0;
  std::optional<std::string> fault;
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
  std::string explanation;  ///< of its failure, if it has one
  std::vector<PlaceWaste> waste_by_place;

  Waste total_waste() const;

  /// From the end of all work until a rank declared it; empty if none did so rightly.
  std::optional<double> detection_delay_s() const;
};

struct Result {
  InputFacts input;
  PartitionFacts partition;
  std::vector<ResolvedPlace> sources;
  std::vector<TargetResult> targets;
  /// Known when the search went everywhere it could: one-to-all, or a target out of reach.
  std::optional<DistanceSummary> distances;
  std::optional<Field> field;  ///< if the scenario keeps its labels

  Measurements measured;  ///< of no ranks, if the run did not finish
  std::optional<Simulated> simulated;
  std::optional<Baseline> baseline;
  std::optional<Verification> verification;
  std::vector<std::string> notes;

  double prepare_s = 0;
  double solve_s = 0;

  bool finished() const { return !measured.ranks.empty(); }

  /// What the observer or Boost.Graph found wrong, in a line.
  std::optional<std::string> fault() const;
};

}  // namespace parpath
