#include "algorithms/job/solve_rank.hpp"

#include "algorithms/near_shortest/near_shortest.hpp"
#include "algorithms/single_source/search_part.hpp"

namespace parpath {
namespace {

RankReport solve_search(const Problem& problem, Runtime& runtime,
                        const DetectorFactory& make_detector) {
  const Part part(problem.part(runtime.rank()));
  const SearchFindings findings =
      search_part(runtime, problem.task().get_any<SearchTask>(), part, make_detector);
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

}  // namespace

RankReport solve_rank(const Problem& problem, Machine& machine, WorkCounts& work, Outlet outlet,
                      const DetectorFactory& make_detector) {
  Runtime runtime(machine, work);
  RankReport report = problem.command() == Command::run
                          ? solve_search(problem, runtime, make_detector)
                          : solve_paths(problem, runtime, outlet, make_detector);
  outlet.flush();
  report.measures.time = runtime.time_until_answer();
  report.measures.traffic = runtime.traffic();
  report.measures.work = work;
  return report;
}

}  // namespace parpath
