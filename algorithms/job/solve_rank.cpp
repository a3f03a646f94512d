#include "algorithms/job/solve_rank.hpp"

#include "algorithms/single_source/search_part.hpp"

namespace parpath {

RankReport solve_rank(const Problem& problem, Machine& machine, WorkCounts& work, Outlet outlet,
                      const DetectorFactory& make_detector) {
  Runtime runtime(machine, work);
  RankReport report;
  const auto keep = [&](const auto& findings) {
    report.measures.search = findings.counts;
    report.measures.nodes_held = findings.nodes_held;
    report.findings = packed(findings).release();
  };
  Unpacker task = problem.task();
  keep(search_part(runtime, task.get_any<SearchTask>(), Part(problem.part(runtime.rank())),
                   make_detector));
  outlet.flush();

  report.measures.time = runtime.time_until_answer();
  report.measures.traffic = runtime.traffic();
  report.measures.work = work;
  return report;
}

}  // namespace parpath
