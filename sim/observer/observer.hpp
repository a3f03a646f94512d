#pragma once

#include <deque>
#include <span>

#include "algorithms/partition/part.hpp"
#include "sim/observer/rank_observer.hpp"

namespace parpath {

/// Sees every rank, queue and message of a simulated run, and judges it. It is never asked: kernels
/// and detectors only tell a Witness what they do.
class Observer {
 public:
  Observer(std::span<const Part> parts, const Query& query, const RunOptions& options);

  RankObserver& of_rank(Rank rank) { return ranks_[rank]; }

  /// Judges a run in which every rank finished.
  Observation judge(const Answer& answer);

  /// Describes a run that did not finish.
  Observation describe(Failure failure, std::string remark = {});

 private:
  std::span<const Part> parts_;
  const Query& query_;
  Tally tally_;
  std::deque<RankObserver> ranks_;
};

}  // namespace parpath
