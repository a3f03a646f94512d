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

  /// Calls `visit(index, value)` in order, for all that have been written and some near them.
  void for_each(const auto& visit) const {
    for (std::size_t page = 0; page < pages_.size(); ++page) {
      for (std::size_t i = 0; pages_[page] && i < page_size; ++i)
        visit(page * page_size + i, (*pages_[page])[i]);
    }
  }

 private:
  static constexpr std::size_t page_size = 128;
  using Page = std::array<T, page_size>;

  std::vector<std::unique_ptr<Page>> pages_;
};

}  // namespace parpath
