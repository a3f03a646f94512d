#pragma once

#include <algorithm>

#include "algorithms/runtime/tuning.hpp"

namespace parpath {

/// How many entries a rank takes at once. A long sweep is quick, but may take a node whose cost is
/// yet to fall. So a bucket is a share of the queue, which grows while that is rare, and shrinks
/// when it is not.
class BucketSize {
 public:
  explicit BucketSize(const Tuning& tuning) : tuning_(tuning) {}

  std::size_t for_queue_of(std::size_t size) {
    if (is_over_budget()) return 1;
    const auto share = static_cast<std::size_t>(share_ * static_cast<double>(size));
    lately_.largest = std::max(lately_.largest, share);
    return tuning_.least_bucket + share;
  }

  /// `again` of the nodes had been swept before, and the sweep itself `lowered` some of them.
  void on_sweep(std::size_t nodes, std::size_t again, std::size_t lowered) {
    first_times_ += nodes - again;
    repeats_ += again;
    lately_.nodes += nodes;
    lately_.too_early += causes_all_repeats_ ? std::max(lowered, again) : repeats_a_fall * lowered;
    const double excess = static_cast<double>(lately_.too_early) -
                          tuning_.bucket_waste * static_cast<double>(lately_.nodes);
    if (excess > -evidence && excess < evidence) return;
    if (excess > 0) share_ = std::max(share_ / step, least_share);
    if (excess < 0 && lately_.largest < tuning_.ample_bucket) share_ = std::min(share_ * step, 1.0);
    lately_ = {};
  }

  /// Repeats are then no longer the buckets' doing alone, and the horizon answers for them.
  void on_correction_by_message() { causes_all_repeats_ = false; }

 private:
  static constexpr double evidence = 16;  ///< nodes more or fewer than is allowed
  /// A node that falls within its own sweep has misled others, also on other ranks.
  static constexpr std::size_t repeats_a_fall = 4;
  static constexpr double step = 1.5;
  static constexpr double least_share = 1e-6;

  struct SinceLastChange {
    std::size_t nodes = 0;
    std::size_t too_early = 0;
    std::size_t largest = 0;
  };

  /// One node at a time is Dijkstra's order, in which no node is swept more than once again. So a
  /// lone rank sweeps a node at most 2 + `repeat_budget` times on average, whatever the weights.
  bool is_over_budget() const {
    return causes_all_repeats_ && static_cast<double>(repeats_) >
                                      tuning_.repeat_budget * static_cast<double>(first_times_);
  }

  const Tuning& tuning_;
  double share_ = 1.0 / 64;
  SinceLastChange lately_;
  std::size_t first_times_ = 0;
  std::size_t repeats_ = 0;
  bool causes_all_repeats_ = true;
};

}  // namespace parpath
