#include "scenarios/run/launch.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "algorithms/support/text.hpp"
#include "native/launcher.hpp"
#include "scenarios/system/progress.hpp"
#include "scenarios/system/scratch_folder.hpp"
#include "scenarios/system/stopwatch.hpp"
#include "scenarios/system/subprocess.hpp"

namespace parpath {
namespace {

void write_job(const Job& job, const JobFolder& folder) {
  Progress progress("preparing");
  Problem::write(folder.problem(), job.task, job.rank_count, [&](Rank rank, Packer& out) {
    throw_if_interrupted();
    progress.update(1.0 * rank / job.rank_count);
    job.pack_part(rank, out);
  });
  const std::vector<WorkCounts> no_work(job.rank_count);
  write_file(folder.work_counts(), std::as_bytes(std::span(no_work)));
}

ProcessResult run_with_progress(const std::vector<std::string>& command, const Job& job,
                                const JobFolder& folder) {
  Progress progress("searching");
  const SharedWorkCounts work(folder);
  return run_process(command, [&] {
    double processed = 0;
    for (const WorkCounts& rank : work.of_ranks())
      processed += static_cast<double>(rank[Work::node]);
    // Nodes may be processed many times over, so the bar only ever nears its end.
    progress.update(1 - std::exp(-1.5 * processed / static_cast<double>(job.node_count)));
  });
}

void read_reports(const JobFolder& folder, Rank rank_count, Outcome& outcome) {
  auto& ranks = outcome.measured.ranks;
  while (std::ssize(ranks) < rank_count) {
    const MappedFile file(folder.reports_from(static_cast<Rank>(ranks.size())));
    Unpacker in(file.bytes());
    do {
      RankReport report = RankReport::unpack(in);
      if (ranks.empty()) outcome.answer = std::move(report.answer);
      ranks.push_back(report.measures);
      outcome.costs_of_rank.push_back(std::move(report.costs));
    } while (!in.at_end());
  }

  // A rank that has handed in its share idles until the whole answer is at rank 0.
  double& time_s = outcome.measured.time_s;
  for (const RankMeasures& rank : ranks) time_s = std::max(time_s, rank.time.total_s());
  for (RankMeasures& rank : ranks) rank.time.idle_s += time_s - rank.time.total_s();
}

/// The worker's own complaint if it made one, or else the first words of whatever ended it.
std::string cause_in(std::string_view log) {
  const std::size_t own = log.find(worker_error_prefix);
  if (own != std::string_view::npos) log.remove_prefix(own + std::strlen(worker_error_prefix));
  for (const std::string_view line : split(log, '\n')) {
    if (line.find_first_not_of(" -") != std::string_view::npos) return std::string(trim(line));
  }
  return {};
}

}  // namespace

Launcher::Launcher(const MachineChoice& machine, Installation installation)
    : machine_(machine), installation_(std::move(installation)) {
  if (!machine.native) platform_ = PlatformFile::find(machine.platform, installation_.platforms());
}

Outcome Launcher::run(const Job& job) const {
  const ScratchFolder scratch;
  const JobFolder folder(scratch.path());
  Outcome outcome;
  const auto command = set_up_machine(job.rank_count, folder, outcome);
  write_job(job, folder);

  const Stopwatch stopwatch;
  const ProcessResult process = run_with_progress(command, job, folder);
  outcome.solve_s = stopwatch.seconds();
  if (process.status != 0) throw explain_failure(process.status, process.err + process.out, folder);
  read_reports(folder, job.rank_count, outcome);

  if (platform_) {
    const auto size = Unpacker(MappedFile(folder.platform_size()).bytes()).get<PlatformSize>();
    outcome.measured.platform_size = size;
    if (std::cmp_greater(job.rank_count, size.cores)) {
      outcome.notes.push_back(fmt::format("{} has {} for {}: ranks on a full host share its speed",
                                          platform_->path().filename().string(),
                                          counted(size.cores, "core"),
                                          counted(job.rank_count, "rank")));
    }
  }
  return outcome;
}

std::vector<std::string> Launcher::set_up_machine(Rank rank_count, const JobFolder& folder,
                                                  Outcome& outcome) const {
  if (!platform_) {
    if (rank_count > native_core_count()) {
      outcome.notes.push_back(fmt::format("{} share {}, so the times mean little",
                                          counted(rank_count, "rank"),
                                          counted(native_core_count(), "core")));
    }
    return mpirun_command(installation_.mpi_worker(), rank_count, folder);
  }
  const auto [xml, growth] = platform_->fitted_to(rank_count);
  write_file(folder.platform(), xml);
  outcome.notes = platform_->assumptions();
  outcome.measured.platform_grown = growth.has_value();
  if (growth) outcome.notes.push_back(*growth);
  return simulator_command(installation_.simulator(), folder, machine_.shortcuts);
}

Error Launcher::explain_failure(int status, const std::string& log, const JobFolder& folder) const {
  constexpr int not_started = 127;
  std::string cause = cause_in(log);
  if (status == not_started) return run_failed("{}", cause);
  if (cause.empty()) {
    cause = status > 128
                ? fmt::format("ended by signal {} ({})", status - 128, strsignal(status - 128))
                : fmt::format("exit status {}", status);
  }
  if (!platform_) return run_failed("the native run failed: {}", cause);

  // SimGrid aborts on many faults in a platform, and knows the file only by its copy's name.
  if (!exists(folder.platform_size()) || status == static_cast<int>(ExitStatus::bad_input)) {
    const std::string copy = folder.platform();
    if (const auto at = cause.find(copy); at != std::string::npos)
      cause.replace(at, copy.size(), "line");
    return bad_input("{}: SimGrid cannot use this platform: {}", platform_->path().string(), cause);
  }
  const bool broke_invariant = status == static_cast<int>(ExitStatus::wrong_answer);
  return {broke_invariant ? ExitStatus::wrong_answer : ExitStatus::run_failed,
          "the simulation failed: " + cause};
}

}  // namespace parpath
