// parpath-threads FOLDER: all the real threads of the shared-memory problem prepared in FOLDER, or
// its only rank.
#include <cstdlib>

#include "algorithms/job/job_folder.hpp"
#include "algorithms/job/team.hpp"
#include "native/launcher.hpp"
#include "native/native_rank.hpp"
#include "native/native_thread.hpp"
#include "native/receipt.hpp"

namespace parpath {
namespace {

// The other threads would wait for ever for one that had failed.
[[noreturn]] void fail_at_once() {
  std::_Exit(static_cast<int>(report_current_exception(worker_error_prefix)));
}

void run_threads(const JobFolder& folder) {
  Problem problem(folder.problem());
  if (problem.style() == Style::messages) return run_alone(folder, problem);
  const double load_s = get_ready(problem, 0);
  const SharedWorkCounts work(folder);
  Team team(problem);
  MeetingPoint meeting;
  meeting.thread_count = problem.rank_count();
  meeting.has_a_core_each = problem.rank_count() <= native_core_count();

  const auto run_thread = [&](Rank rank) {
    try {
      NativeThread machine(rank, meeting);
      RankReport report = team.run(machine, work.of_ranks()[rank], folder.outlet_of(rank));
      report.measures.load_s = load_s;
      machine.barrier();  // So that writing files slows no thread that is still timed.
      report.measures.process_peak_bytes = process_peak_bytes();
      hand_in(folder, rank, 0, report);
    } catch (...) {
      fail_at_once();
    }
  };
  std::vector<std::jthread> threads;
  try {
    for (Rank rank = 0; rank < problem.rank_count(); ++rank) threads.emplace_back(run_thread, rank);
  } catch (...) {
    fail_at_once();
  }
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw parpath::bad_input("this is a part of parpath: use parpath run --native");
    parpath::run_threads(parpath::JobFolder(argv[1]));
    return EXIT_SUCCESS;
  } catch (...) {
    parpath::fail_at_once();
  }
}
