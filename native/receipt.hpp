#pragma once

#include "algorithms/job/job_folder.hpp"
#include "algorithms/job/rank_report.hpp"

namespace parpath {

/// Ties a real rank's report and output to one run of one job, as a folder may be run again.
struct Receipt {
  /// Of the rank's output file as it is now.
  static Receipt of(const JobFolder& folder, Rank rank, std::uint64_t run);

  friend bool operator==(const Receipt&, const Receipt&) = default;

  std::uint64_t job;
  std::uint64_t run;
  std::int64_t rank;
  std::uint64_t output_hash;
};

/// One that no other job or run has.
std::uint64_t new_stamp();

/// Marks a folder as a new job.
void stamp_job(const JobFolder& folder);

void hand_in(const JobFolder& folder, Rank rank, std::uint64_t run, const RankReport& report);

/// Refuses a report or an output that is missing, changed, or of another run.
std::vector<RankReport> read_reports(const JobFolder& folder, Rank rank_count);

}  // namespace parpath
