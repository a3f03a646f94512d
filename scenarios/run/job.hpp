#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "algorithms/job/job_folder.hpp"
#include "algorithms/job/problem.hpp"
#include "scenarios/system/progress.hpp"
#include "scenarios/system/scratch_folder.hpp"

namespace parpath {

/// A task and the parts that it is to run on.
struct Job {
  Task task;
  Rank rank_count;
  std::function<void(Rank, Packer&)> pack_part;
  std::uint64_t node_count;  ///< for the progress bar
};

/// A job written out for workers, in a folder that is removed with this object.
class JobFiles {
 public:
  explicit JobFiles(const Job& job);

  const JobFolder& folder() const { return folder_; }

  /// Shows how far the workers' search has come.
  void show(Progress& progress) const;

 private:
  ScratchFolder scratch_;
  JobFolder folder_{scratch_.path()};
  std::uint64_t node_count_;
};

/// Why a worker ended: its own complaint if its log has one, or else the first words there.
std::string cause_of_failure(int status, std::string_view log);

}  // namespace parpath
