// What a single-source search is asked, and what it gives back.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "algorithms/queue/queues.hpp"
#include "algorithms/runtime/style.hpp"
#include "algorithms/single_source/algorithms.hpp"
#include "algorithms/single_source/labels.hpp"
#include "algorithms/support/ids.hpp"
#include "algorithms/termination/detectors.hpp"

namespace parpath {

struct Source {
  GlobalNode node;
  double starting_cost = 0;
};

/// With several targets, whether the search ends at the last, at the nearest, or not at any.
enum class Reach : std::uint8_t { all, any, everywhere };

constexpr std::array<std::string_view, 3> reach_names{"all", "any", "everywhere"};

constexpr std::string_view name_of(Reach reach) {
  return reach_names[static_cast<std::size_t>(reach)];
}

/// The cost beyond which no node matters, given the targets' costs.
inline double bound_for(Reach reach, std::span<const double> target_costs) {
  if (target_costs.empty() || reach == Reach::everywhere) return unreached;
  return reach == Reach::any ? std::ranges::min(target_costs) : std::ranges::max(target_costs);
}

/// Beyond the nearest target, a search for any of them leaves costs that are not final.
inline std::vector<std::size_t> targets_to_answer(Reach reach, std::span<const double> costs) {
  std::vector<std::size_t> targets;
  const auto nearest = std::ranges::min_element(costs);
  for (auto cost = costs.begin(); cost != costs.end(); ++cost) {
    if (*cost != unreached && (reach != Reach::any || cost == nearest))
      targets.push_back(cost - costs.begin());
  }
  return targets;
}

struct Query {
  std::vector<Source> sources;
  std::vector<GlobalNode> targets;  ///< none means one-to-all
  Reach reach = Reach::all;

  std::vector<GlobalNode> source_nodes() const {
    std::vector<GlobalNode> nodes;
    for (const Source& source : sources) nodes.push_back(source.node);
    return nodes;
  }

  static auto fields(auto& self) { return std::tie(self.sources, self.targets, self.reach); }
};

/// Only a bound: the wavefront sends sooner if messages are quick.
constexpr std::uint32_t wavefront_batch = 16384;

struct SearchSettings {
  std::uint32_t poll_every = 1;  ///< nodes processed between looks for messages
  std::uint32_t batch = 1;       ///< nodes processed between sends of what has changed
  Termination termination = Termination::safra;
  bool cuts_sectors = false;    ///< the whole terrain follows the task, and no rank has a part
  bool has_paper_loop = false;  ///< one message a round, and a lone rank looks for them too
  std::int8_t threshold_doublings = 0;  ///< of the step by which a threshold rises
  std::uint32_t detect_every = 0;     ///< nodes processed between turns of the detector; 0 is never
  std::uint32_t algorithm_index = 0;  ///< beyond the list, an extension
  QueueKind queue = QueueKind::heap;
  std::uint32_t safeguard = 0;  ///< of a label-correcting method; 0 is none

  Style style = Style::messages;
  bool one_queue = false;    ///< for all threads
  bool synchronous = false;  ///< of threads that correct labels
  bool has_horizon = false;  ///< of the first wavefront; today's always has one

  const Algorithm& algorithm() const {
    return algorithm_index < algorithms.size() ? algorithms[algorithm_index] : extension_algorithm;
  }
  bool needs_detector() const { return style == Style::messages && algorithm().is_asynchronous(); }

  /// Whether each node belongs to a rank.
  bool needs_partition() const {
    const Method method = algorithm().method;
    return style == Style::messages || method == Method::lock_step ||
           (method == Method::lanthier && !one_queue);
  }
};

struct SearchTask {
  /// They tell which source a node's path begins at.
  bool reports_parents() const { return report_labels && query.sources.size() > 1; }

  /// Kernels that take one node at a time also name its parent to their witness.
  bool needs_parents() const {
    return reports_parents() || !query.targets.empty() ||
           settings.algorithm().method != Method::wavefront;
  }

  Query query;
  SearchSettings settings;
  bool report_labels = false;  ///< through the Outlet, once the timed search is over: all costs,
                               ///< and then any parents

  static auto fields(auto& self) { return std::tie(self.query, self.settings, self.report_labels); }
};

constexpr TagSet asynchronous_search_tags{Tag::updates,  Tag::credit,    Tag::cost_token,
                                          Tag::detector, Tag::terminate, Tag::kernel};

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
  static DistanceSummary of(double cost) {
    return cost == unreached ? DistanceSummary() : DistanceSummary{1, cost, cost};
  }

  friend DistanceSummary operator+(DistanceSummary a, DistanceSummary b) {
    return {a.reached + b.reached, a.sum + b.sum, std::max(a.max, b.max)};
  }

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

struct SearchFindings {
  SearchCounts counts;
  Answer answer;

  static auto fields(auto& self) { return std::tie(self.counts, self.answer); }
};

struct SearchEnd {
  SearchCounts counts;
  bool went_everywhere;  ///< as far as this rank knows, no target cut the search short
};

}  // namespace parpath
