#include "algorithms/queue/calendar.hpp"

namespace parpath {

void Calendar::take_bucket(std::span<const double> costs, double max_cost,
                           std::vector<Offer>& bucket) {
  const std::uint64_t mask = days_.size() - 1;
  for (; days_[today_ & mask].empty(); ++today_) ++idle_days_;
  if (idle_days_ >= days_.size()) turn_to_first_entry();

  std::vector<Offer>& day = days_[today_ & mask];
  bucket.resize(day.size());
  std::size_t taken = 0;
  std::size_t kept = 0;
  for (const Offer entry : day) {
    if (day_of(entry.cost) > today_) [[unlikely]] {
      if (entry.cost < max_cost) day[kept++] = entry;
      continue;
    }
    bucket[taken] = entry;
    taken +=
        static_cast<int>(entry.cost == costs[entry.node]) & static_cast<int>(entry.cost < max_cost);
  }
  steps_ += day.size() + 1;
  size_ -= day.size() - kept;
  idle_days_ = kept == day.size() ? idle_days_ + 1 : 0;
  day.resize(kept);
  bucket.resize(taken);
  today_ = empty() ? UINT64_MAX : today_ + 1;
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
  for (std::vector<Offer>& day : days_) day.clear();
  days_per_cost_ = 1 / std::clamp(width, 1e-200, 1e200);
  today_ = UINT64_MAX;
  size_ = 0;
  add(entries);
  steps_ += entries.size();
}

}  // namespace parpath
