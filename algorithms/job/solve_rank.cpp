#include "algorithms/job/solve_rank.hpp"

#include "algorithms/all_pairs/kernels.hpp"
#include "algorithms/all_pairs/site_searches.hpp"
#include "algorithms/extension/hosted_detector.hpp"
#include "algorithms/near_shortest/near_shortest.hpp"
#include "algorithms/single_source/search_part.hpp"

namespace parpath {
namespace {

RankReport solve_search(const Problem& problem, Runtime& runtime, Outlet& outlet,
                        const DetectorFactory& make_detector) {
  const Part part = problem.search_part(runtime.rank());
  const auto task = problem.task().get_any<SearchTask>();
  runtime.charge(Work::scan_step, part.places_scanned);
  Labels labels(part.graph->node_count(), task.needs_parents());
  runtime.charge(Work::cleared_byte, labels.padded_costs().size_bytes());
  const SearchFindings findings =
      search_part(runtime, task, part, labels, make_detector, problem.extensions());
  if (task.report_labels) outlet.write(std::as_bytes(labels.costs()));
  if (task.reports_parents()) outlet.write(std::as_bytes(labels.parent_codes()));
  RankReport report{{}, packed(findings).release()};
  report.measures.search = findings.counts;
  report.measures.nodes_held = part.graph->node_count();
  return report;
}

RankReport solve_paths(const Problem& problem, Runtime& runtime, Outlet& outlet,
                       const DetectorFactory& make_detector) {
  Unpacker in = problem.task();
  const auto task = in.get<PathsTask>();
  const Corridor corridor(in);
  const PathsFindings findings = enumerate_paths(
      runtime, task, corridor, *make_detector(runtime, task.termination, false), outlet);
  RankReport report{{}, packed(findings).release()};
  for (const LeafWork& leaf : findings.leaves) report.measures.search.processed += leaf.steps;
  report.measures.nodes_held = corridor.nodes.size();
  // Which paths are found before a limit is up to chance, but not how many.
  if (!outlet.is_told_to_stop())
    report.checksum =
        findings.totals.count + (task.max_paths == no_limit ? findings.totals.checksum : 0);
  return report;
}

RankReport solve_all_pairs(const Problem& problem, Runtime& runtime, Outlet& outlet) {
  Unpacker common = problem.task();
  Unpacker own = problem.part(runtime.rank());
  const auto task = common.get<AllPairsTask>();
  const AllPairsInput input{common.get_array<double>(), own.get_array<Arc>(),
                            own.get_array<double>(), own.get_array<NodeId>()};
  SolutionSink sink(runtime, task, input.potentials, outlet);
  const auto by_floyd =
      task.method == AllPairsMethod::floyd_rows ? solve_by_floyd_rows : solve_by_floyd_blocks;
  (is_floyd(task.method) ? by_floyd : solve_by_dijkstra)(runtime, task, input, sink);
  const AllPairsTotals totals = sink.conclude();
  RankReport report{{}, packed(totals).release()};
  // No rank has all the rows that a lone one would need for an update.
  if (task.method != AllPairsMethod::update) report.checksum = totals.checksum;
  return report;
}

RankReport solve_sites(const Problem& problem, Runtime& runtime, WorkCounts& work, Outlet& outlet) {
  Unpacker in = problem.task();
  in.get<AllPairsTask>();
  const auto task = in.get_any<SitesTask>();
  const Part whole(in);
  const AllPairsTotals totals = search_from_sites(runtime, work, task, whole, outlet);
  RankReport report{{}, packed(totals).release(), totals.checksum};
  report.measures.search.processed = work[Work::swept_node];
  report.measures.nodes_held = whole.graph->node_count();
  return report;
}

}  // namespace

RankReport solve_rank(const Problem& problem, Machine& machine, WorkCounts& work, Outlet outlet,
                      const DetectorFactory& make_built_in) {
  const DetectorFactory make_detector =
      [&](Runtime& runtime, Termination chosen,
          bool has_targets) -> std::unique_ptr<TerminationDetector> {
    if (chosen != Termination::extension) return make_built_in(runtime, chosen, has_targets);
    return std::make_unique<HostedDetector>(runtime, problem.extensions());
  };
  Runtime runtime(machine, work, problem.tuning());
  RankReport report;
  if (problem.command() == Command::run) {
    report = solve_search(problem, runtime, outlet, make_detector);
  } else if (problem.command() == Command::paths) {
    report = solve_paths(problem, runtime, outlet, make_detector);
  } else if (problem.task().get<AllPairsTask>().method == AllPairsMethod::site_searches) {
    report = solve_sites(problem, runtime, work, outlet);
  } else {
    report = solve_all_pairs(problem, runtime, outlet);
    report.measures.search.processed =
        work[Work::node] + work[Work::row_cell] + work[Work::block_cell];
  }
  outlet.flush();
  report.measures.time = runtime.time_until_answer();
  report.measures.traffic = runtime.traffic();
  report.measures.work = work;
  return report;
}

}  // namespace parpath
