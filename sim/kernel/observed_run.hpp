#pragma once

#include <optional>
#include <span>
#include <vector>

#include "algorithms/job/job_folder.hpp"
#include "algorithms/job/solve_rank.hpp"
#include "algorithms/job/team.hpp"
#include "sim/kernel/observer/observer.hpp"
#include "sim/kernel/simulated_machine.hpp"
#include "sim/kernel/simulated_thread.hpp"

namespace parpath {

/// What stays the same from one run of a simulator to the next.
struct LoadedProblem {
  LoadedProblem(JobFolder job_folder, DetectorFactory factory)
      : folder(std::move(job_folder)),
        problem(folder.problem()),
        progress(folder),
        make_detector(std::move(factory)) {
    if (problem.command() == Command::run) search.emplace(problem);
  }

  /// What one rank finds by itself. It is worked out once, when first needed.
  std::optional<std::uint64_t> true_checksum();

  JobFolder folder;
  Problem problem;
  SharedWorkCounts progress;
  DetectorFactory make_detector;
  std::optional<SearchSubject> search;
  std::optional<RankReport> lone_report;
};

/// One request, run under the observer's eye.
class ObservedRun {
 public:
  ObservedRun(World& world, LoadedProblem& loaded, Request request);

  /// Gives a reply if the rank failed in a way that ends the whole run.
  std::optional<Reply> run_rank(MpiEndpoint& mpi);

  /// When no rank can go on.
  Reply conclude();

 private:
  RankReport run_process(MpiEndpoint& mpi);
  RankReport run_thread(Rank rank);

  World& world_;
  LoadedProblem& loaded_;
  Request request_;
  std::vector<WorkCounts> private_work_;
  std::span<WorkCounts> work_;  ///< of a run in full, where the program can see its progress
  Observer observer_;
  std::optional<Team> team_;
  std::optional<SharedMemory> memory_;
  std::vector<RankReport> reports_;
  Rank finished_ranks_ = 0;
  bool stopped_while_working_ = false;
};

}  // namespace parpath
