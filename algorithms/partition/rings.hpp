// Rings round the sources, each cut into sectors with equally many sites. A ring too short to give
// every rank a sector of some width takes only a few, and the next ring takes others.
#pragma once

#include <algorithm>
#include <cmath>

#include "algorithms/graph/geometry.hpp"
#include "algorithms/runtime/tuning.hpp"
#include "algorithms/support/ids.hpp"

namespace parpath {

/// Rises with the angle from `ahead`, from 0 to 4, and needs no function whose last bit may vary.
inline double turn_from(Point ahead, Point offset) {
  const double along = ahead.x * offset.x + ahead.y * offset.y;
  const double across = ahead.x * offset.y - ahead.y * offset.x;
  if (along == 0 && across == 0) return 0;
  const double share = along / (std::abs(along) + std::abs(across));
  return across >= 0 ? 1 - share : 3 + share;
}

/// Goes outward through the rings. The sites are counted in the order of their distance.
class Rings {
 public:
  static constexpr std::size_t most_sources = 64;

  Rings(std::size_t site_count, Rank rank_count, const Tuning& tuning)
      : site_count_(static_cast<double>(site_count)),
        rank_count_(rank_count),
        least_sector_sites_(tuning.ring_depth * tuning.least_sector_width),
        count_(std::max(std::ceil(std::sqrt(site_count_) / tuning.ring_depth), 1.0)) {}

  /// False after the last.
  bool next() {
    if (takes_turns()) first_rank_ = (first_rank_ + sectors_) % rank_count_;
    first_ = end_;
    if (++ring_ > count_) return false;
    end_ = static_cast<std::size_t>(site_count_ * (ring_ / count_) * std::sqrt(ring_ / count_));
    const auto members = static_cast<double>(size());
    const double room =
        std::max(members / least_sector_sites_, rank_count_ * members / site_count_);
    sectors_ = static_cast<Rank>(std::clamp<double>(std::ceil(room), 1, rank_count_));
    return true;
  }

  std::size_t first() const { return first_; }
  std::size_t size() const { return end_ - first_; }

  /// Of the site that comes at `place`, in the order of their angles.
  Rank owner(std::size_t place, std::size_t members) const {
    const std::size_t sector = place * sectors_ / members;
    return static_cast<Rank>(
        (first_rank_ + (takes_turns() ? sector : sector * rank_count_ / sectors_)) % rank_count_);
  }

 private:
  bool takes_turns() const { return 2 * sectors_ <= rank_count_; }

  double site_count_;
  Rank rank_count_;
  double least_sector_sites_;
  double count_;
  double ring_ = 0;
  std::size_t first_ = 0;
  std::size_t end_ = 0;
  Rank first_rank_ = 0;
  Rank sectors_ = 0;
};

}  // namespace parpath
