#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <span>

namespace parpath {

/// An array of plain values that starts on a cache line. A large one asks for huge pages: the
/// faults of fresh small ones would be much of a quick search's time.
template <class T>
class LargeArray {
 public:
  LargeArray() = default;

  LargeArray(std::size_t size, T value) : size_(size) {
    constexpr std::size_t huge_page = std::size_t{2} << 20;
    const std::size_t alignment = size * sizeof(T) >= huge_page / 2 ? huge_page : 64;
    const std::size_t bytes = (size * sizeof(T) / alignment + 1) * alignment;
    values_.reset(static_cast<T*>(std::aligned_alloc(alignment, bytes)));
    if (!values_) throw std::bad_alloc();
    if (alignment == huge_page) madvise(values_.get(), bytes, MADV_HUGEPAGE);
    std::uninitialized_fill_n(values_.get(), size, value);
  }

  T& operator[](std::size_t index) { return values_.get()[index]; }
  const T& operator[](std::size_t index) const { return values_.get()[index]; }
  std::span<const T> values() const { return {values_.get(), size_}; }

 private:
  struct Free {
    void operator()(T* values) const { std::free(values); }
  };

  std::unique_ptr<T, Free> values_;
  std::size_t size_ = 0;
};

}  // namespace parpath
