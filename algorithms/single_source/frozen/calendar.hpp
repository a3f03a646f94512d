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
/// lower cost, and is dropped when its day comes. A day is a chain of pages, which are used again
/// while they are still in the cache.
class Calendar {
 public:
  /// `least_days` is a power of two.
  Calendar(std::size_t node_count, double width, std::size_t least_days)
      : node_count_(node_count),
        ends_(std::clamp<std::size_t>(std::bit_ceil(node_count / 256), least_days, 1024)) {
    set_width(width);
  }

  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }
  double width() const { return 1 / days_per_cost_; }

  /// No entry is cheaper, but for rounding.
  double lower_bound() const { return empty() ? unreached : static_cast<double>(today_) * width(); }

  void add(std::span<const Offer> entries) {
    const std::uint64_t mask = ends_.size() - 1;
    std::uint64_t today = today_;
    for (const Offer& entry : entries) {
      const std::uint64_t day = day_of(entry.cost);
      today = std::min(today, day);
      Place& end = ends_[day & mask];
      if (end % page_size == 0) end = add_page_after(end);
      entries_[end++] = entry;
    }
    today_ = today;
    size_ += entries.size();
  }

  /// Replaces `bucket` by the entries of the first day that still have their node's cost, and are
  /// below `max_cost`. That may be none.
  void take_bucket(std::span<const double> costs, double max_cost, std::vector<Offer>& bucket);

  void set_width(double width);

  /// A small part's pages are mostly empty, and thousands of simulated ranks would each keep them.
  void give_back_spare_memory();

  /// The entries looked at since the last call.
  std::uint64_t take_step_count() { return std::exchange(steps_, 0); }

  /// For onlookers.
  void for_each(const auto& visit) const {
    for (const Place last : ends_) {
      for (Place end = last; end != none; end = earlier_[page_of(end)])
        std::ranges::for_each(page_up_to(end), visit);
    }
  }

 private:
  using Place = std::size_t;  ///< in `entries_`
  static constexpr Place none = 0;
  static constexpr Place page_size = 32;

  static std::size_t page_of(Place end) { return (end - 1) / page_size; }
  std::span<const Offer> page_up_to(Place end) const {
    return {&entries_[page_of(end) * page_size], entries_.data() + end};
  }
  Place add_page_after(Place end);

  std::uint64_t day_of(double cost) const {
    return static_cast<std::int64_t>(std::min(cost * days_per_cost_, 4e18));
  }
  void turn_to_first_entry();

  std::size_t node_count_;
  std::vector<Place> ends_;  ///< of each day's last page
  std::vector<Offer> entries_;
  std::vector<Place> earlier_;  ///< for each page, the end of the one before it
  std::vector<std::size_t> free_pages_;
  std::vector<Offer> later_years_;
  double days_per_cost_ = 1;
  std::uint64_t today_ = UINT64_MAX;  ///< no entry is earlier
  std::size_t size_ = 0;
  std::size_t idle_days_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace parpath
