#include "scenarios/launch/job_files.hpp"

#include <malloc.h>

#include <cstring>

#include "platforms/text/words.hpp"

namespace parpath {

JobFiles::JobFiles(Job job, Writing writing) : job_(std::move(job)) {
  clear_work_counts();
  if (writing == Writing::now) write_problem();
}

void JobFiles::clear_work_counts() const {
  const std::vector<WorkCounts> no_work(heading().rank_count);
  write_file(folder_.work_counts(), std::as_bytes(std::span(no_work)));
}

void JobFiles::write_problem() {
  if (exists(folder_.problem())) return;
  const Stopwatch stopwatch;
  Progress progress("preparing");
  Problem::Contents contents = job_.contents;
  contents.pack_part = [&](Rank rank, Packer& out) {
    throw_if_interrupted();
    progress.update(1.0 * rank / heading().rank_count);
    job_.contents.pack_part(rank, out);
  };
  Problem::write(folder_.problem(), contents);
  writing_s_ = stopwatch.seconds();
  malloc_trim(0);  // What packing took is the ranks' now.
  since_written_ = {};
}

double JobFiles::real_setup_s(std::span<const RankReport> reports) const {
  if (!job_.setup) return 0;
  return job_.setup->real_s + (job_.setup->work.is_on_every_rank ? 0 : writing_s_) +
         longest_load_s(reports);
}

void JobFiles::attend(Progress& progress) const {
  // Once they have been told, a second Ctrl-C ends the run as it would any other.
  const bool is_out_of_time = since_written_.seconds() > job_.time_limit_s.value_or(unreached);
  if (!exists(folder_.stop_sign()) && (is_out_of_time || (job_.stops_at_ctrl_c && take_ctrl_c())))
    write_file(folder_.stop_sign(), "");

  const SharedWorkCounts work(folder_);
  WorkCounts total;
  for (const WorkCounts& rank : work.of_ranks()) {
    for (std::size_t kind = 0; kind < work_names.size(); ++kind)
      total.counts[kind] += rank.counts[kind];
  }
  job_.show_progress(total, progress);
}

std::string cause_of_failure(int status, std::string_view log) {
  const std::size_t own = log.find(worker_error_prefix);
  if (own != std::string_view::npos) log.remove_prefix(own + std::strlen(worker_error_prefix));
  for (const std::string_view line : split(log, '\n')) {
    if (line.find_first_not_of(" -") != std::string_view::npos) return std::string(trim(line));
  }
  return status > 128
             ? fmt::format("ended by signal {} ({})", status - 128, strsignal(status - 128))
             : fmt::format("exit status {}", status);
}

}  // namespace parpath
