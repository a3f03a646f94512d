#pragma once

#include <optional>
#include <span>
#include <vector>

#include "algorithms/job/solve_rank.hpp"
#include "sim/observer/observer.hpp"

namespace parpath {

/// One request, run under the observer's eye.
class ObservedRun {
 public:
  /// A run in full counts its work in `progress`, where the program can see it.
  ObservedRun(const Task& task, std::span<const Part> parts, Request request,
              std::span<WorkCounts> progress, const DetectorFactory& make_detector);

  /// Gives a reply if the rank failed in a way that ends the whole run.
  std::optional<Reply> run_rank(World& world, MpiEndpoint& mpi);

  /// When no rank can go on.
  Reply conclude(const World& world);

 private:
  const Task& task_;
  std::span<const Part> parts_;
  Request request_;
  const DetectorFactory& make_detector_;
  std::vector<WorkCounts> private_work_;
  std::span<WorkCounts> work_;
  Observer observer_;
  std::vector<RankReport> reports_;
  Rank finished_ranks_ = 0;
  bool stopped_while_working_ = false;
};

}  // namespace parpath
