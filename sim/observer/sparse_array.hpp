#pragma once

#include <array>
#include <memory>
#include <vector>

namespace parpath {

/// An array that takes memory only where it is written. A rank may hold a whole terrain, and work
/// on a small part of it.
template <class T>
class SparseArray {
 public:
  explicit SparseArray(std::size_t size) : pages_((size + page_size - 1) / page_size) {}

  bool empty() const { return pages_.empty(); }

  T& operator[](std::size_t index) {
    std::unique_ptr<Page>& page = pages_[index / page_size];
    if (!page) page = std::make_unique<Page>();
    return (*page)[index % page_size];
  }

  T read(std::size_t index) const {
    const std::unique_ptr<Page>& page = pages_[index / page_size];
    return page ? (*page)[index % page_size] : T();
  }

 private:
  static constexpr std::size_t page_size = 128;
  using Page = std::array<T, page_size>;

  std::vector<std::unique_ptr<Page>> pages_;
};

}  // namespace parpath
