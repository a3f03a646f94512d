#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/graph/graph.hpp"

namespace parpath {

/// Buckets of equal width, on a ring that they share as the days of all years share a calendar. So
/// any cost has a place, also one below those already taken. An entry stays when its node gets a
/// lower cost, and is dropped when its day comes.
class Calendar {
 public:
  Calendar(std::size_t node_count, double width)
      : days_(std::clamp<std::size_t>(std::bit_ceil(node_count / 256), 16, 1024)) {
    set_width(width);
  }

  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }
  double width() const { return 1 / days_per_cost_; }

  void add(std::span<const Offer> entries) {
    const std::uint64_t mask = days_.size() - 1;
    std::uint64_t today = today_;
    for (const Offer& entry : entries) {
      const std::uint64_t day = day_of(entry.cost);
      today = std::min(today, day);
      days_[day & mask].push_back(entry);
    }
    today_ = today;
    size_ += entries.size();
  }

  /// Replaces `bucket` by the entries of the first day that still have their node's cost, and are
  /// below `max_cost`. That may be none.
  void take_bucket(std::span<const double> costs, double max_cost, std::vector<Offer>& bucket);

  void set_width(double width);

  /// The entries looked at since the last call.
  std::uint64_t take_step_count() { return std::exchange(steps_, 0); }

  /// For onlookers.
  void for_each(const auto& visit) const {
    for (const std::vector<Offer>& day : days_) std::ranges::for_each(day, visit);
  }

 private:
  std::uint64_t day_of(double cost) const {
    return static_cast<std::int64_t>(std::min(cost * days_per_cost_, 4e18));
  }
  void turn_to_first_entry();

  std::vector<std::vector<Offer>> days_;
  double days_per_cost_ = 1;
  std::uint64_t today_ = UINT64_MAX;  ///< no entry is earlier
  std::size_t size_ = 0;
  std::size_t idle_days_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace parpath
