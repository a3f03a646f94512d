// One real rank, started by mpirun or srun.
//   parpath-mpi FOLDER             solves the problem prepared in FOLDER
//   parpath-mpi FOLDER --watched   and counts its work where the program sees it, on this computer
//   parpath-mpi FOLDER --probe     times messages between two ranks
#include <cstdlib>
#include <thread>

#include "algorithms/job/job_folder.hpp"
#include "algorithms/job/solve_rank.hpp"
#include "native/message_probe.hpp"
#include "native/native_machine.hpp"
#include "native/native_rank.hpp"
#include "native/receipt.hpp"
#include "native/recorder.hpp"

namespace parpath {
namespace {

void run_rank(const JobFolder& folder, bool is_watched) {
  MpiEndpoint mpi;
  // The program writes the problem while MPI starts, and ends the ranks if it cannot.
  while (is_watched && !exists(folder.problem()))
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  if (!exists(folder.problem())) {
    throw bad_input("rank {} finds no problem in {}; all hosts must share that folder", mpi.rank(),
                    folder.root().string());
  }
  Problem problem(folder.problem());
  if (problem.rank_count() != mpi.rank_count()) {
    throw bad_input("the problem is for {} ranks, not {}", problem.rank_count(), mpi.rank_count());
  }
  for (const auto& earlier : {folder.report_of(mpi.rank()), folder.output_of(mpi.rank())})
    remove(earlier);
  const std::uint64_t run = MpiEndpoint::agree_on(new_stamp());
  mpi.warm_up();
  const double load_s = get_ready(problem, mpi.rank());

  // Hosts that wrote to one mapped file would overwrite each other's counts.
  const auto shared_work = is_watched ? std::optional<SharedWorkCounts>(folder) : std::nullopt;
  WorkCounts private_work;
  WorkCounts& work = shared_work ? shared_work->of_ranks()[mpi.rank()] : private_work;
  work = {};
  const auto recording = folder.recording_of(mpi.rank());
  const bool records = exists(recording);

  NativeMachine machine(mpi);
  std::optional<Recorder> recorder;
  if (records) recorder.emplace(machine, work, recording);
  RankReport report = solve_rank(problem, recorder ? *recorder : static_cast<Machine&>(machine),
                                 work, folder.outlet_of(mpi.rank()));
  report.measures.load_s = load_s;
  report.measures.process_peak_bytes = process_peak_bytes();
  hand_in(folder, mpi.rank(), run, report);
  mpi.finish();
}

void run_probe(const JobFolder& folder) {
  MpiEndpoint mpi;
  mpi.warm_up();
  NativeMachine machine(mpi);
  const MessageTimes times = probe_messages(machine);
  if (mpi.rank() == 0) write_file(folder.report_of(0), packed(times).bytes());
  mpi.finish();
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  using namespace parpath;
  try {
    const std::string_view mode = argc == 3 ? argv[2] : "";
    if (argc != 2 && mode != "--watched" && mode != "--probe")
      throw bad_input("usage: mpirun parpath-mpi FOLDER, after parpath prepare --out FOLDER");
    const JobFolder folder(argv[1]);
    mode == "--probe" ? run_probe(folder) : run_rank(folder, mode == "--watched");
    return EXIT_SUCCESS;
  } catch (...) {
    const auto status = static_cast<int>(report_current_exception(worker_error_prefix));
    MpiEndpoint::abort_job(status);
    return status;
  }
}
