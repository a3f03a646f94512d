#include "scenarios/launch/native_run.hpp"

#include "native/recorder.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/stopwatch.hpp"

namespace parpath {

NativeRun run_natively(const JobFiles& files, const Launch& launch,
                       const Installation& installation, const KeepRecording& keep_recording) {
  const JobFolder& folder = files.folder();
  const Problem::Heading& job = files.heading();
  std::vector<std::string> command{installation.thread_worker(), folder.root()};
  if (job.style == Style::messages) {
    command[0] = installation.mpi_worker();
    if (launch.is_on_this_computer()) command.emplace_back("--watched");
    require_room_for_mpirun(folder.root());
    command = mpirun_command(launch, job.rank_count, command);
  }
  for (Rank rank = 0; keep_recording && rank < job.rank_count; ++rank)
    Recorder::prepare(folder.recording_of(rank));
  const auto hand_in_recording = [&](bool has_finished) {
    if (!keep_recording) return;
    std::vector<RankRecording> recording(job.rank_count);
    for (Rank rank = 0; rank < job.rank_count; ++rank)
      recording[rank] = Recorder::read(folder.recording_of(rank));
    // Ranks that never started must not replace an earlier recording.
    const auto has_begun = [](const RankRecording& rank) { return rank.last_call > 0; };
    if (has_finished || std::ranges::any_of(recording, has_begun))
      keep_recording(std::move(recording));
  };

  const Stopwatch stopwatch;
  ProcessResult process;
  try {
    Progress progress("searching");
    process = run_process(command, [&] { files.attend(progress); });
  } catch (const Interrupted&) {
    hand_in_recording(false);
    throw;
  }
  const double solve_s = stopwatch.seconds();
  hand_in_recording(process.status == 0);
  require_success(process);
  files.relay_extension_output(process.out + process.err);
  return {read_reports(folder, job.rank_count), solve_s};
}

void require_room_for_mpirun(const std::filesystem::path& scratch) {
  constexpr std::uintmax_t least_bytes = 20'000'000;
  if (const auto free = space(scratch).available; free < least_bytes) {
    throw run_failed("{} has {} free, and mpirun needs {}; set TMPDIR to another folder",
                     scratch.parent_path().string(), format_bytes(static_cast<double>(free)),
                     format_bytes(least_bytes));
  }
}

void require_success(const ProcessResult& ranks) {
  if (ranks.status == 0) return;
  const std::string log = ranks.err + ranks.out;
  const auto ended =
      log.find(worker_error_prefix) == std::string::npos ? ended_rank_in(log) : std::nullopt;
  const std::string cause = ended.value_or(cause_of_failure(ranks.status, log));
  throw Error(
      cause.starts_with("broken invariant") ? ExitStatus::wrong_answer : ExitStatus::run_failed,
      "the native run failed: " + cause);
}

std::vector<RankReport> read_reports(const JobFolder& folder, Rank rank_count) {
  std::vector<RankReport> reports;
  for (Rank rank = 0; rank < rank_count; ++rank) {
    if (!exists(folder.report_of(rank)))
      throw run_failed("rank {} has left no report in {}: it has not run, or has failed", rank,
                       folder.root().string());
    reports.push_back(Unpacker(MappedFile(folder.report_of(rank)).bytes()).get_any<RankReport>());
  }
  return reports;
}

}  // namespace parpath
