// What a single-source search is asked, and what it gives back.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "algorithms/queue/queues.hpp"
#include "algorithms/single_source/algorithms.hpp"
#include "algorithms/support/ids.hpp"
#include "algorithms/termination/detectors.hpp"

namespace parpath {

struct Source {
  GlobalNode node;
  double starting_cost = 0;
};

/// With several targets, whether the search ends at the last, at the nearest, or not at any.
enum class Reach : std::uint8_t { all, any, everywhere };

/// The cost beyond which no node matters, given the targets' costs.
inline double bound_for(Reach reach, std::span<const double> target_costs) {
  if (target_costs.empty() || reach == Reach::everywhere) return unreached;
  return reach == Reach::any ? std::ranges::min(target_costs) : std::ranges::max(target_costs);
}

struct Query {
  std::vector<Source> sources;
  std::vector<GlobalNode> targets;  ///< none means one-to-all
  Reach reach = Reach::all;

  static auto fields(auto& self) { return std::tie(self.sources, self.targets, self.reach); }
};

struct SearchSettings {
  std::uint32_t poll_every = 1;  ///< nodes processed between looks for messages
  std::uint32_t batch = 1;       ///< nodes processed between sends of what has changed
  Termination termination = Termination::safra;
  std::uint32_t detect_every = 0;  ///< nodes processed between turns of the detector; 0 is never
  std::uint32_t algorithm_index = 0;
  QueueKind queue = QueueKind::heap;
  std::uint32_t safeguard = 0;  ///< of a label-correcting method; 0 is none

  const Algorithm& algorithm() const { return algorithms[algorithm_index]; }
};

/// A new cost for a shared node, in the receiver's numbers. A message holds an array of them.
struct [[gnu::packed]] Update {
  NodeId node;
  double cost;
};

struct TargetAnswer {
  double cost = unreached;       ///< with Reach::any, known for the nearest target alone
  std::vector<GlobalNode> path;  ///< from a source to the target

  static auto fields(auto& self) { return std::tie(self.cost, self.path); }
};

/// Over the input's own vertices that were reached.
struct DistanceSummary {
  std::uint64_t reached = 0;
  double sum = 0;
  double max = 0;
};

/// It is whole at rank 0 only.
struct Answer {
  std::vector<TargetAnswer> targets;
  DistanceSummary distances;

  static auto fields(auto& self) { return std::tie(self.targets, self.distances); }
};

/// What Lanthier, Nussbaum and Sack count on each rank, in section 4.2.
struct SearchCounts {
  std::uint64_t processed = 0;   ///< nodes taken from the queue
  std::uint64_t received = 0;    ///< costs that came from other ranks
  std::uint64_t updated = 0;     ///< costs lowered, by an arc or by a message
  std::uint64_t inserted = 0;    ///< nodes queued for the first time
  std::uint64_t reinserted = 0;  ///< nodes queued again, having been processed at too high a cost
};

struct SearchEnd {
  SearchCounts counts;
  bool went_everywhere;  ///< as far as this rank knows, no target cut the search short
};

}  // namespace parpath
