#pragma once

#include <algorithm>
#include <cstdint>

#include "algorithms/runtime/tuning.hpp"
#include "algorithms/single_source/arc_sample.hpp"

namespace parpath {

/// Where delta-stepping stands after a round. The sum over all ranks is what each decides by.
struct Standing {
  friend Standing operator+(Standing a, Standing b) {
    return {std::min(a.least_cost, b.least_cost), a.work_in_bucket + b.work_in_bucket,
            a.processed + b.processed, a.reinserted + b.reinserted};
  }

  double least_cost = unreached;  ///< of the nodes beyond the bucket
  std::uint64_t work_in_bucket = 0;
  std::uint64_t processed = 0;
  std::uint64_t reinserted = 0;
};

/// Chooses delta. It doubles while little of a bucket's work is done again, and halves when much
/// is.
class DeltaRule {
 public:
  DeltaRule(const ArcSample& sample, const Tuning& tuning)
      : tuning_(tuning), delta_(sample.mean_cost() / sample.mean_degree()) {}

  /// The highest cost in the next bucket, once the last is empty.
  double next_threshold(const Standing& now) {
    const std::uint64_t processed = now.processed - before_.processed;
    const std::uint64_t again = now.reinserted - before_.reinserted;
    if (tuning_.delta_widens_below * again < processed)
      delta_ = delta_ > 0 ? 2 * delta_ : now.least_cost - before_.least_cost;
    if (tuning_.delta_narrows_above * again > processed) delta_ /= 2;
    before_ = now;
    return now.least_cost + delta_;
  }

 private:
  const Tuning& tuning_;
  double delta_;
  Standing before_;
};

}  // namespace parpath
