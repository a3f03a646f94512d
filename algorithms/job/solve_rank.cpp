#include "algorithms/job/solve_rank.hpp"

#include <utility>

#include "algorithms/single_source/collect_answer.hpp"
#include "algorithms/single_source/lanthier.hpp"
#include "algorithms/termination/safra.hpp"

namespace parpath {

RankReport solve_rank(const Task& task, const Part& part, Machine& machine, WorkCounts& work) {
  Runtime runtime(machine, work);
  Safra detector(runtime);
  Labels labels(part.graph->node_count());

  RankReport report;
  report.measures.search =
      search_lanthier(runtime, part, task.query, task.settings, detector, labels);
  Answer answer = collect_answer(runtime, part, task.query, labels);
  report.measures.time = machine.time_spent();

  report.measures.traffic = runtime.traffic();
  report.measures.work = work;
  report.measures.nodes_held = part.graph->node_count();
  if (runtime.rank() == 0) report.answer = std::move(answer);
  if (task.report_costs) report.costs.assign(labels.costs().begin(), labels.costs().end());
  return report;
}

}  // namespace parpath
