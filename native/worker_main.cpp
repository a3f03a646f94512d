// parpath-mpi FOLDER: one real rank, started by mpirun on the problem prepared in FOLDER.
#include <cstdlib>

#include "algorithms/job/job_folder.hpp"
#include "algorithms/job/solve_rank.hpp"
#include "native/native_machine.hpp"
#include "native/recorder.hpp"

namespace parpath {
namespace {

void run_rank(const JobFolder& folder) {
  MpiEndpoint mpi;
  const Problem problem(folder.problem());
  if (problem.rank_count() != mpi.rank_count()) {
    throw bad_input("the problem is for {} ranks, not {}", problem.rank_count(), mpi.rank_count());
  }
  const SharedWorkCounts work(folder);
  problem.load(mpi.rank());

  WorkCounts& own_work = work.of_ranks()[mpi.rank()];
  const auto recording = folder.recording_of(mpi.rank());

  NativeMachine machine(mpi);
  std::optional<Recorder> recorder;
  if (exists(recording)) recorder.emplace(machine, own_work, recording);
  RankReport report = solve_rank(problem, recorder ? *recorder : static_cast<Machine&>(machine),
                                 own_work, folder.outlet_of(mpi.rank()));
  report.measures.process_peak_bytes = process_peak_bytes();
  write_file(folder.report_of(mpi.rank()), packed(report).bytes());
  mpi.finish();
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw parpath::bad_input("this is a part of parpath: use parpath run --native");
    parpath::run_rank(parpath::JobFolder(argv[1]));
    return EXIT_SUCCESS;
  } catch (...) {
    return static_cast<int>(parpath::report_current_exception(parpath::worker_error_prefix));
  }
}
