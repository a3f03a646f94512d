#include "native/native_rank.hpp"

#include "algorithms/graph/vectors.hpp"
#include "algorithms/job/solve_rank.hpp"
#include "algorithms/runtime/lone_machine.hpp"
#include "native/receipt.hpp"
#include "native/time_accounts.hpp"
#include "native/warm_heap.hpp"

namespace parpath {
namespace {

class TimedLoneMachine final : public LoneMachine {
 public:
  TimeSplit time_spent() override { return time_.split(); }

 private:
  TimeAccounts time_;
};

}  // namespace

double get_ready(Problem& problem, Rank rank) {
  limit_vectors();
  const double load_s = problem.load(rank);
  warm_heap(problem.scratch_bytes(rank));
  return load_s;
}

void run_alone(const JobFolder& folder, Problem& problem) {
  const double load_s = get_ready(problem, 0);
  const SharedWorkCounts work(folder);
  TimedLoneMachine machine;
  RankReport report = solve_rank(problem, machine, work.of_ranks()[0], folder.outlet_of(0));
  report.measures.load_s = load_s;
  report.measures.process_peak_bytes = process_peak_bytes();
  hand_in(folder, 0, 0, report);
}

}  // namespace parpath
