#pragma once

#include <optional>
#include <vector>

#include "algorithms/single_source/wavefront/window.hpp"
#include "algorithms/termination/detector.hpp"

namespace parpath {

/// Keeps ranks from running far ahead of the cheapest node of all, without a barrier. A rank that
/// does only sends costs that will be corrected, and each rank that they reach does likewise.
///
/// A round goes down a tree with a Window. Each rank reports when it is part of the way through,
/// and works on while the reports go up and rank 0 makes the next window from them. A round may
/// miss an update in flight, which costs only work.
///
/// Most of many ranks are far from the front. A branch that has no work leaves the rounds, and
/// joins them again when it gets some. It is then told the present window at once.
class Horizon {
 public:
  Horizon(Runtime& runtime, TerminationDetector& detector);

  const Window& window() const { return window_; }

  /// `again` of these entries were of nodes that had been swept before.
  void on_steps(std::span<const Offer> entries, std::size_t again);

  /// A message tagged `kernel`.
  void on_message(const Message& message);

  /// Moves the round on, if it is this rank's turn. It has no node cheaper than `least_queued`.
  void advance(double least_queued);

 private:
  struct Reply {
    RoundReport report;
    std::uint64_t is_request_to_join;  // As wide as the rest, so that no padding is sent.
  };

  struct Order {
    Window window;
    std::uint64_t wants_reply;
  };

  Rank parent() const;
  bool has_been_busy() const { return own_steps_ > 0 && !was_blocked_ && !was_idle_; }
  bool is_time_to_report(double least_queued) const;
  RoundReport take_report(double least_queued);
  void obey(const Order& order);
  void send(Rank to, Bytes bytes);

  Runtime& runtime_;
  TerminationDetector& detector_;
  Window window_;
  bool has_left_ = true;
  bool knows_window_ = false;                   ///< one that has come since it last left
  std::vector<Rank> children_;                  ///< that take part
  std::optional<std::size_t> replies_awaited_;  ///< while a round is here

  // Since its last report.
  RoundReport of_branch_;
  std::uint64_t own_steps_ = 0;
  bool was_blocked_ = false;
  bool was_idle_ = false;
};

}  // namespace parpath
