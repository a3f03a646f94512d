#include "scenarios/launch/native_run.hpp"

#include "native/recorder.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/spawn.hpp"
#include "scenarios/support/stopwatch.hpp"

namespace parpath {

NativeRun run_natively(JobFiles& files, const Launch& launch, const Installation& installation,
                       const KeepRecording& keep_recording) {
  const JobFolder& folder = files.folder();
  const Problem::Heading& job = files.heading();
  std::vector<std::string> command{installation.thread_worker(), folder.root()};
  const bool is_alone = job.rank_count == 1 && launch.is_on_this_computer() &&
                        launch.mpi_arguments.empty() && !keep_recording;
  if (job.style == Style::messages && !is_alone) {
    command[0] = installation.mpi_worker();
    if (launch.is_on_this_computer()) command.emplace_back("--watched");
    require_room_for_mpirun(folder.root());
    command = mpirun_command(launch, job.rank_count, command);
  }
  // Open MPI takes about as long to start as a large problem takes to write, so the two overlap.
  if (std::ranges::count(command, "--watched") == 0) files.write_problem();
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

  files.clear_work_counts();
  Stopwatch stopwatch;
  ProcessResult process;
  try {
    Progress progress("searching");
    process = run_process(command, [&] {
      if (!exists(folder.problem())) {
        files.write_problem();
        stopwatch = {};
      }
      files.attend(progress);
    });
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
  const bool is_own = log.find(worker_error_prefix) != std::string::npos;
  std::string cause = cause_of_failure(ranks.status, log);
  if (const auto ended = is_own ? std::nullopt : ended_rank_in(log)) cause = *ended;
  // Open MPI takes a paragraph to say what went wrong, and its first line seldom does.
  if (!is_own && trim(log).find('\n') != std::string_view::npos)
    cause += fmt::format("\nIn full:\n{}", trim(log));
  if (ranks.status == not_started && !is_own)
    cause += "; PARPATH_MPIRUN can name Open MPI's mpirun";
  throw Error(
      cause.starts_with("broken invariant") ? ExitStatus::wrong_answer : ExitStatus::run_failed,
      "the native run failed: " + cause);
}

}  // namespace parpath
