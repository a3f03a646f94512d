#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "algorithms/job/job_folder.hpp"
#include "algorithms/job/problem.hpp"
#include "algorithms/job/rank_report.hpp"
#include "scenarios/query/job.hpp"
#include "scenarios/support/progress.hpp"
#include "scenarios/support/scratch_folder.hpp"
#include "scenarios/support/stopwatch.hpp"

namespace parpath {

/// A job written out for workers, in a folder that is removed with this object.
class JobFiles {
 public:
  enum class Writing { now, later };

  explicit JobFiles(Job job, Writing writing = Writing::now);

  /// Ranks add to them, so a job that is run again must begin with this.
  void clear_work_counts() const;

  /// Unless that is done.
  void write_problem();

  bool has_extensions() const {
    return !heading().extensions.kernel.empty() || !heading().extensions.detector.empty();
  }

  /// Our own workers print nothing, unless they fail.
  void relay_extension_output(std::string_view printed) const {
    if (has_extensions()) fmt::print(stderr, "{}", printed);
  }

  const JobFolder& folder() const { return folder_; }
  const Problem::Heading& heading() const { return job_.contents.heading; }

  /// On real ranks: making the job, writing it and reading it, if it serves one query only.
  double real_setup_s(std::span<const RankReport> reports) const;

  /// To be called often while the workers run. It shows their progress, and tells them when to
  /// stop.
  void attend(Progress& progress) const;

 private:
  Job job_;
  ScratchFolder scratch_;
  JobFolder folder_{scratch_.path()};
  Stopwatch since_written_;
  double writing_s_ = 0;
};

/// Why a worker ended: its own complaint if its log has one, or else the first words there.
std::string cause_of_failure(int status, std::string_view log);

}  // namespace parpath
