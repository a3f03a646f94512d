#pragma once

#include <optional>

#include "algorithms/termination/detector.hpp"

namespace parpath {

/// Keeps ranks from running far ahead of the cheapest node of all, without a barrier. A rank that
/// does only sends costs that will be corrected, and each rank that they reach does likewise.
///
/// Waves go down a tree with the last such cost, and come back with the next. A wave may miss an
/// update in flight, which costs only work. The one that finds nothing left is the last.
class Horizon {
 public:
  /// A rank may work up to `reach` beyond the cheapest node. With `unreached`, on all ranks, no
  /// wave is sent.
  Horizon(Runtime& runtime, TerminationDetector& detector, double reach);

  bool permits(double cost) const { return cost <= floor_ + reach_; }

  /// What the rank has worked on counts until its next reply, as its updates may be on their way.
  void on_work_at(double cost) { least_ = std::min(least_, cost); }

  /// A message tagged `kernel`.
  void on_message(const Message& message);

  /// Moves the wave on, if it is this rank's turn. It has no node cheaper than `least_queued`.
  void advance(double least_queued);

 private:
  void begin_wave(double floor);
  void send(Rank to, double cost);

  Runtime& runtime_;
  TerminationDetector& detector_;
  double reach_;
  double floor_ = 0;
  double least_ = unreached;
  std::optional<std::size_t> replies_awaited_;  ///< while a wave is here
};

}  // namespace parpath
