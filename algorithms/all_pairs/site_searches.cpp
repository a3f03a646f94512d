#include "algorithms/all_pairs/site_searches.hpp"

#include <bit>

#include "algorithms/runtime/collectives.hpp"
#include "algorithms/runtime/lone_machine.hpp"
#include "algorithms/single_source/wavefront/wavefront.hpp"
#include "algorithms/support/random.hpp"

namespace parpath {
namespace {

/// Its work is the rank's, but it has no neighbours.
Labels search_alone(WorkCounts& work, const Tuning& tuning, const Part& whole, const Query& query,
                    bool keeps_parents) {
  LoneMachine machine;
  Runtime alone(machine, work, tuning);
  SearchSettings settings;
  settings.batch = 384;  // It sends nothing, but the first wavefront cut its sweeps by this.
  Labels labels(whole.graph->node_count(), keeps_parents);
  alone.charge(Work::cleared_byte, labels.padded_costs().size_bytes());
  search_by_wavefront(alone, whole, query, settings,
                      *chosen_detector(alone, Termination::four_counter, true), labels);
  return labels;
}

std::vector<GlobalNode> path_back_from(NodeId target, const Part& whole, const Labels& labels) {
  std::vector<GlobalNode> path;
  for (Parent at = Parent::node(target); at.is_node(); at = labels.parent(at.as_node()))
    path.push_back(whole.numbering.global(at.as_node()));
  std::ranges::reverse(path);
  return path;
}

}  // namespace

AllPairsTotals search_from_sites(Runtime& runtime, WorkCounts& work, const SitesTask& task,
                                 const Part& whole, Outlet& outlet) {
  AllPairsTotals totals;
  for (NodeId from = runtime.rank(); from < task.sources.size(); from += runtime.rank_count()) {
    const Labels labels = search_alone(work, runtime.tuning(), whole,
                                       {{{task.sources[from]}}, task.targets}, task.traces_paths);
    runtime.charge(Work::entry, task.targets.size());
    for (NodeId to = 0; to < task.targets.size(); ++to) {
      const NodeId target = whole.numbering.local(task.targets[to]).value();
      const double cost = labels.cost(target);
      outlet.write(bytes_of(cost));
      if (cost == unreached) continue;
      totals =
          totals + AllPairsTotals{1,    cost, scramble(std::bit_cast<std::uint64_t>(cost) + from),
                                  cost, from, to};
      if (!task.traces_paths) continue;
      const std::vector<GlobalNode> path = path_back_from(target, whole, labels);
      runtime.charge(Work::label, path.size());
      outlet.write(bytes_of(static_cast<std::uint32_t>(path.size())));
      outlet.write(std::as_bytes(std::span(path)));
    }
  }
  reduce_to_root(runtime, std::span(&totals, 1), std::plus());
  runtime.hand_in_answer();
  return totals;
}

}  // namespace parpath
