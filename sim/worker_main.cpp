// parpath-sim FOLDER: all ranks of the problem prepared in FOLDER, on the platform beside it.
#include <vector>

#include "algorithms/job/job_folder.hpp"
#include "algorithms/job/solve_rank.hpp"
#include "sim/simulation.hpp"

namespace parpath {
namespace {

[[noreturn]] void simulate_job(const JobFolder& folder, Shortcuts shortcuts) {
  const Problem problem(folder.problem());
  const SharedWorkCounts work(folder);
  std::vector<RankReport> reports(problem.rank_count());

  const auto note_size = [&](PlatformSize size) {
    write_file(folder.platform_size(), bytes_of(size));
  };
  const auto run_rank = [&](Machine& machine) {
    const Rank rank = machine.rank();
    reports[rank] = solve_rank(problem.task(), problem.part(rank), machine, work.of_ranks()[rank]);
  };
  const auto write_reports = [&] {
    const std::uint64_t peak_bytes = process_peak_bytes();
    FileWriter file(folder.reports_from(0));
    for (RankReport& report : reports) {
      report.measures.process_peak_bytes = peak_bytes;
      Packer packed;
      report.pack(packed);
      file.write(packed.bytes());
    }
    file.commit();
  };
  simulate({folder.platform(), work.of_ranks(), shortcuts, note_size, run_rank, write_reports});
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  using namespace parpath;
  try {
    const bool no_shortcuts = argc == 3 && std::string_view(argv[2]) == no_shortcuts_flag;
    if (argc != 2 && !no_shortcuts) throw bad_input("this is a part of parpath: use parpath run");
    simulate_job(JobFolder(argv[1]), no_shortcuts ? Shortcuts::off : Shortcuts::on);
  } catch (...) {
    return static_cast<int>(report_current_exception(worker_error_prefix));
  }
}
