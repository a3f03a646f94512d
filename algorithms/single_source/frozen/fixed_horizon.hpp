#pragma once

#include <optional>
#include <vector>

#include "algorithms/termination/detector.hpp"

namespace parpath {

/// Keeps ranks from running far ahead of the cheapest node of all, without a barrier. A rank that
/// does only sends costs that will be corrected, and each rank that they reach does likewise.
///
/// Rounds go down a tree with the last such cost, and come back with the next. A round may miss an
/// update in flight, which costs only work. The one that finds nothing left is the last.
///
/// Most of many ranks are far from the front. With `skips_idle`, a branch that has no work leaves
/// the rounds, and joins them again when it gets some.
class FixedHorizon {
 public:
  /// A rank may work up to `reach` beyond the cheapest node. With `unreached`, on all ranks, there
  /// are no rounds.
  FixedHorizon(Runtime& runtime, TerminationDetector& detector, double reach, bool skips_idle);

  bool permits(double cost) const { return cost <= floor_ + reach_; }

  /// What the rank has worked on counts until its next reply, as its updates may be on their way.
  void on_work_at(double cost) { least_ = std::min(least_, cost); }

  /// A message tagged `kernel`.
  void on_message(const Message& message);

  /// Moves the round on, if it is this rank's turn. It has no node cheaper than `least_queued`.
  void advance(double least_queued);

 private:
  void begin_round(double floor);
  void send(Rank to, Bytes bytes);

  Runtime& runtime_;
  TerminationDetector& detector_;
  double reach_;
  bool skips_idle_;
  bool has_left_;
  std::vector<Rank> children_;  ///< that take part
  double floor_ = 0;
  double least_ = unreached;
  std::optional<std::size_t> replies_awaited_;  ///< while a round is here
};

}  // namespace parpath
