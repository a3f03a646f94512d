#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "algorithms/job/job_folder.hpp"
#include "algorithms/job/problem.hpp"
#include "scenarios/system/progress.hpp"
#include "scenarios/system/scratch_folder.hpp"

namespace parpath {

struct Job {
  Problem::Contents contents;

  /// Shows how far the ranks have come, by the work of them all.
  std::function<void(const WorkCounts&, Progress&)> show_progress;
};

/// A job written out for workers, in a folder that is removed with this object.
class JobFiles {
 public:
  explicit JobFiles(Job job);

  const JobFolder& folder() const { return folder_; }
  const Problem::Heading& heading() const { return job_.contents.heading; }

  /// To be called often while the workers run.
  void attend(Progress& progress) const;

 private:
  Job job_;
  ScratchFolder scratch_;
  JobFolder folder_{scratch_.path()};
};

/// Why a worker ended: its own complaint if its log has one, or else the first words there.
std::string cause_of_failure(int status, std::string_view log);

}  // namespace parpath
