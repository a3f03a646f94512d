#include "algorithms/job/team.hpp"

#include <numeric>

#include "algorithms/single_source/shared/kernels.hpp"
#include "algorithms/single_source/shared/queue_pool.hpp"

namespace parpath {
namespace {

std::unique_ptr<SharedKernel> make_kernel(const Searcher& first) {
  const Method method = first.settings.algorithm().method;
  if (method == Method::lock_step) return make_lock_step_kernel(first);
  if (method == Method::delta_stepping) return make_delta_stepping_kernel(first);
  return first.settings.synchronous ? make_synchronous_kernel(first)
                                    : make_asynchronous_kernel(first);
}

}  // namespace

Team::Team(const Problem& problem)
    : tuning_(problem.tuning()),
      graph_bytes_(problem.task()),
      task_(graph_bytes_.get_any<SearchTask>()),
      queues_(problem.rank_count()),
      summaries_(problem.rank_count()) {}

RankReport Team::run(ThreadMachine& machine, WorkCounts& work, Outlet outlet) {
  Thread thread(machine, work, tuning_);
  const SharedGraph graph(graph_bytes_);
  queues_[thread.rank()] =
      QueuePool::make_own_queue(thread, task_.settings, graph.part.graph->node_count());
  if (thread.rank() == 0) {
    common_ = std::make_unique<CommonGround>(task_.query, graph.part, queues_);
    thread.charge(Work::cleared_byte,
                  common_->no_costs.size() * (sizeof(double) + sizeof(SharedLabel)));
    kernel_ = make_kernel(Searcher(thread, task_, graph, *common_));
  }
  thread.barrier();

  Searcher searcher(thread, task_, graph, *common_);
  kernel_->run(searcher);
  const SearchFindings findings{searcher.counts, collect_answer(searcher)};
  const RankMeasures measures{machine.time_spent(), {},   thread.counts(),
                              searcher.counts,      work, searcher.node_count()};

  const NodeId reported = task_.report_labels && thread.rank() == 0 ? searcher.node_count() : 0;
  for (NodeId node = 0; node < reported; ++node) outlet.write(bytes_of(searcher.label(node).cost));
  for (NodeId node = 0; task_.reports_parents() && node < reported; ++node)
    outlet.write(bytes_of(searcher.label(node).parent));
  outlet.flush();
  return {measures, packed(findings).release()};
}

Answer Team::collect_answer(Searcher& searcher) {
  Thread& thread = searcher.thread;
  const Part& whole = searcher.graph.part;
  // Totals over a search that stopped at its targets would mean nothing, and take time.
  const std::size_t count = searcher.max_cost() == unreached ? whole.owned_places.size() : 0;
  DistanceSummary share;
  for (std::size_t i = count * thread.rank() / thread.rank_count();
       i < count * (thread.rank() + 1) / thread.rank_count(); ++i) {
    share = share +
            DistanceSummary::of(thread.load_relaxed(searcher.label(whole.owned_places[i]).cost));
    thread.charge(Work::label);
  }
  summaries_[thread.rank()] = share;
  thread.barrier();
  if (thread.rank() != 0) return {};

  Answer answer{{}, std::accumulate(summaries_.begin(), summaries_.end(), DistanceSummary())};
  std::vector<double> costs;
  for (const GlobalNode target : task_.query.targets)
    costs.push_back(searcher.label(whole.numbering.local(target).value()).cost);
  answer.targets.resize(costs.size());
  for (const std::size_t i : targets_to_answer(task_.query.reach, costs))
    answer.targets[i] = trace_path(searcher, *whole.numbering.local(task_.query.targets[i]));
  return answer;
}

TargetAnswer Team::trace_path(Searcher& searcher, NodeId target) {
  TargetAnswer answer{common_->labels[target].cost, {}};
  for (Parent at = Parent::node(target); at.is_node(); at = common_->labels[at.as_node()].parent) {
    answer.path.push_back(searcher.graph.part.numbering.global(at.as_node()));
    searcher.thread.charge(Work::label);
  }
  std::ranges::reverse(answer.path);
  return answer;
}

}  // namespace parpath
