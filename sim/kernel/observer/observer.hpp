#pragma once

#include <deque>
#include <span>

#include "sim/kernel/observer/rank_observer.hpp"
#include "sim/kernel/observer/search_subject.hpp"
#include "sim/machine/world.hpp"

namespace parpath {

/// Sees every rank, queue and message of a simulated run, and judges it. It is never asked: kernels
/// and detectors only tell a Witness what they do.
class Observer {
 public:
  Observer(World& world, const Problem& problem, const std::optional<SearchSubject>& search,
           const RunOptions& options);

  RankObserver& of_rank(Rank rank) { return ranks_[rank]; }

  /// Judges a run in which every rank finished.
  Observation judge(const RankReport& first_rank);

  /// Describes a run that did not finish.
  Observation describe(Failure failure, std::string remark = {});

 private:
  void judge_labels(const Answer& answer, Observation& observation) const;

  World& world_;
  const std::optional<SearchSubject>& search_;
  bool must_detect_end_;
  Tally tally_;
  std::deque<RankObserver> ranks_;
};

}  // namespace parpath
