// Many short lists in two flat arrays: a compressed sparse row table.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "algorithms/support/packing.hpp"

namespace parpath {

template <Plain T>
class Grouped {
 public:
  /// `for_each_item(add)` calls `add(group, item)` for every item. It is run twice, first to count.
  template <class ForEachItem>
  Grouped(std::size_t group_count, ForEachItem for_each_item) : starts_(group_count + 2) {
    for_each_item([&](std::size_t group, const T&) { ++starts_[group + 2]; });
    ensure(std::accumulate(starts_.begin(), starts_.end(), std::uint64_t{0}) <= UINT32_MAX,
           "a table's items can be counted in 32 bits");
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    for_each_item([&](std::size_t group, const T& item) { items_[starts_[group + 1]++] = item; });
    starts_.pop_back();
  }

  std::span<const T> operator[](std::size_t group) const {
    return {items_.data() + starts_[group], items_.data() + starts_[group + 1]};
  }

  std::span<T> items_of(std::size_t group) {
    return {items_.data() + starts_[group], items_.data() + starts_[group + 1]};
  }

  void pack(Packer& out) const {
    out.put_array(starts_);
    out.put_array(items_);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<T> items_;
};

/// A packed Grouped, read in place.
template <Plain T>
class GroupedView {
 public:
  explicit GroupedView(Unpacker& in)
      : starts_(in.get_array<std::uint32_t>()), items_(in.get_array<T>()) {}

  std::span<const T> operator[](std::size_t group) const {
    return {items_.data() + starts_[group], items_.data() + starts_[group + 1]};
  }

  void prefetch(std::size_t group) const { __builtin_prefetch(&starts_[group]); }
  std::span<const T> items() const { return items_; }

 private:
  std::span<const std::uint32_t> starts_;
  std::span<const T> items_;
};

}  // namespace parpath
