#include "algorithms/single_source/frozen/calendar.hpp"

namespace parpath {

void Calendar::take_bucket(std::span<const double> costs, double max_cost,
                           std::vector<Offer>& bucket) {
  const std::uint64_t mask = ends_.size() - 1;
  for (; ends_[today_ & mask] == none; ++today_) ++idle_days_;
  if (idle_days_ >= ends_.size()) turn_to_first_entry();

  const std::uint64_t today = today_;
  std::size_t seen = 0;
  std::size_t taken = 0;
  later_years_.clear();
  for (Place end = std::exchange(ends_[today & mask], none); end != none;
       end = earlier_[page_of(end)]) {
    const auto page = page_up_to(end);
    if (bucket.size() < taken + page.size()) bucket.resize(taken + page.size());
    for (const Offer entry : page) {
      if (day_of(entry.cost) > today) [[unlikely]] {
        if (entry.cost < max_cost) later_years_.push_back(entry);
        continue;
      }
      bucket[taken] = entry;
      taken += static_cast<int>(entry.cost == costs[entry.node]) &
               static_cast<int>(entry.cost < max_cost);
    }
    seen += page.size();
    free_pages_.push_back(page_of(end));
  }
  bucket.resize(taken);
  steps_ += seen + 1;
  size_ -= seen;
  add(later_years_);
  idle_days_ = later_years_.size() == seen ? idle_days_ + 1 : 0;
  today_ = empty() ? UINT64_MAX : today + 1;
}

Calendar::Place Calendar::add_page_after(Place end) {
  if (free_pages_.empty()) {
    free_pages_.push_back(earlier_.size());
    earlier_.emplace_back();
    entries_.resize(entries_.size() + page_size);
  }
  const std::size_t page = free_pages_.back();
  free_pages_.pop_back();
  earlier_[page] = end;
  return page * page_size;
}

void Calendar::give_back_spare_memory() {
  if (!empty() || entries_.capacity() < node_count_) return;
  entries_ = std::vector<Offer>();
  earlier_ = std::vector<Place>();
  free_pages_ = std::vector<std::size_t>();
}

void Calendar::turn_to_first_entry() {
  double least = unreached;
  for_each([&](const Offer& entry) { least = std::min(least, entry.cost); });
  today_ = day_of(least);
  steps_ += size_;
  idle_days_ = 0;
}

void Calendar::set_width(double width) {
  std::vector<Offer> entries;
  for_each([&](const Offer& entry) { entries.push_back(entry); });
  std::ranges::fill(ends_, none);
  entries_.clear();
  earlier_.clear();
  free_pages_.clear();
  days_per_cost_ = 1 / std::clamp(width, 1e-200, 1e200);
  today_ = UINT64_MAX;
  size_ = 0;
  add(entries);
  steps_ += entries.size();
}

}  // namespace parpath
