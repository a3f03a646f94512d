#include "scenarios/run/native_run.hpp"

#include "native/launcher.hpp"
#include "native/recorder.hpp"
#include "scenarios/system/stopwatch.hpp"
#include "scenarios/system/subprocess.hpp"

namespace parpath {

NativeRun run_natively(const JobFiles& files, const Installation& installation,
                       const KeepRecording& keep_recording) {
  const JobFolder& folder = files.folder();
  const Problem::Heading& job = files.heading();
  const auto command = job.style == Style::shared
                           ? std::vector<std::string>{installation.thread_worker(), folder.root()}
                           : mpirun_command(installation.mpi_worker(), job.rank_count, folder);
  for (Rank rank = 0; keep_recording && rank < job.rank_count; ++rank)
    Recorder::prepare(folder.recording_of(rank));
  const auto hand_in_recording = [&] {
    if (!keep_recording) return;
    std::vector<RankRecording> recording(job.rank_count);
    for (Rank rank = 0; rank < job.rank_count; ++rank)
      recording[rank] = Recorder::read(folder.recording_of(rank));
    keep_recording(std::move(recording));
  };

  const Stopwatch stopwatch;
  ProcessResult process;
  try {
    Progress progress("searching");
    process = run_process(command, [&] { files.attend(progress); });
  } catch (const Interrupted&) {
    hand_in_recording();
    throw;
  }
  NativeRun run{{}, stopwatch.seconds()};
  hand_in_recording();
  if (process.status != 0) {
    throw run_failed("the native run failed: {}",
                     cause_of_failure(process.status, process.err + process.out));
  }
  for (Rank rank = 0; rank < job.rank_count; ++rank) {
    run.reports.push_back(
        Unpacker(MappedFile(folder.report_of(rank)).bytes()).get_any<RankReport>());
  }
  return run;
}

}  // namespace parpath
