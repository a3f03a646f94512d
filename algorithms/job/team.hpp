#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "algorithms/job/problem.hpp"
#include "algorithms/job/rank_report.hpp"
#include "algorithms/runtime/outlet.hpp"
#include "algorithms/single_source/shared/searcher.hpp"

namespace parpath {

/// The threads of one search. This is the whole of what both machines run in the shared style.
class Team {
 public:
  explicit Team(const Problem& problem);

  /// Every thread calls it, once. The first reports the answer and all labels.
  RankReport run(ThreadMachine& machine, WorkCounts& work, Outlet outlet = {});

 private:
  Answer collect_answer(Searcher& searcher);
  TargetAnswer trace_path(Searcher& searcher, NodeId target);

  Tuning tuning_;
  Unpacker graph_bytes_;
  SearchTask task_;
  ThreadQueues queues_;
  std::unique_ptr<CommonGround> common_;
  std::unique_ptr<SharedKernel> kernel_;
  std::vector<DistanceSummary> summaries_;  ///< of each thread's share of the places
};

}  // namespace parpath
