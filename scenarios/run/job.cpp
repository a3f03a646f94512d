#include "scenarios/run/job.hpp"

#include <cmath>
#include <cstring>

#include "algorithms/support/text.hpp"

namespace parpath {

JobFiles::JobFiles(const Job& job) : node_count_(job.node_count) {
  Progress progress("preparing");
  Problem::write(folder_.problem(), job.task, job.rank_count, [&](Rank rank, Packer& out) {
    throw_if_interrupted();
    progress.update(1.0 * rank / job.rank_count);
    job.pack_part(rank, out);
  });
  const std::vector<WorkCounts> no_work(job.rank_count);
  write_file(folder_.work_counts(), std::as_bytes(std::span(no_work)));
}

void JobFiles::show(Progress& progress) const {
  const SharedWorkCounts work(folder_);
  double processed = 0;
  for (const WorkCounts& rank : work.of_ranks()) processed += static_cast<double>(rank[Work::node]);
  // Nodes may be processed many times over, so the bar only ever nears its end.
  progress.update(1 - std::exp(-processed / static_cast<double>(node_count_)));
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
