#include "algorithms/job/solve_rank.hpp"

#include <utility>

#include "algorithms/single_source/collect_answer.hpp"
#include "algorithms/single_source/delta_stepping.hpp"
#include "algorithms/single_source/lanthier.hpp"
#include "algorithms/single_source/lock_step.hpp"

namespace parpath {
namespace {

SearchEnd search(Runtime& runtime, const Task& task, const Part& part,
                 const DetectorFactory& make_detector, Labels& labels) {
  const Method method = task.settings.algorithm().method;
  if (method == Method::lock_step)
    return search_in_lock_step(runtime, part, task.query, task.settings.queue, labels);
  if (method == Method::delta_stepping)
    return search_by_delta_steps(runtime, part, task.query, labels);
  return search_lanthier(runtime, part, task.query, task.settings, *make_detector(runtime, task),
                         labels);
}

}  // namespace

std::unique_ptr<TerminationDetector> chosen_detector(Runtime& runtime, const Task& task) {
  return kind_of(task.settings.termination).make(runtime, !task.query.targets.empty());
}

RankReport solve_rank(const Task& task, const Part& part, Machine& machine, WorkCounts& work,
                      const DetectorFactory& make_detector) {
  Runtime runtime(machine, work);
  Labels labels(part.graph->node_count());

  RankReport report;
  const SearchEnd end = search(runtime, task, part, make_detector, labels);
  Answer answer = collect_answer(runtime, part, task.query, labels, end.went_everywhere);
  report.measures.time = machine.time_spent();

  report.measures.search = end.counts;
  report.measures.traffic = runtime.traffic();
  report.measures.work = work;
  report.measures.nodes_held = part.graph->node_count();
  if (runtime.rank() == 0) report.answer = std::move(answer);
  if (task.report_labels) {
    report.costs.assign(labels.costs().begin(), labels.costs().end());
    report.parents = labels.parents();
  }
  return report;
}

}  // namespace parpath
