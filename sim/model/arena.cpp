#include "sim/model/arena.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

namespace parpath::arena {
namespace {

/// A block is a granule that holds its length, and then its data. A free granule is all zeros.
struct alignas(16) Granule {
  std::uint64_t length;
  std::uint64_t rest;
};

std::array<Granule, 1 << 16> granules;
std::size_t used_end = 0;
bool is_in_use = false;

void* allocate(std::size_t bytes) {
  const std::size_t length = 2 + (std::max<std::size_t>(bytes, 1) - 1) / sizeof(Granule);
  std::size_t start = 0;
  for (std::size_t at = 0; at < used_end && at - start < length;) {
    if (granules[at].length == 0) {
      ++at;
    } else {
      start = at += granules[at].length;
    }
  }
  if (length > granules.size() - start) throw std::bad_alloc();
  granules[start].length = length;
  used_end = std::max(used_end, start + length);
  return &granules[start + 1];
}

void release(void* data) {
  const auto offset =
      reinterpret_cast<std::uintptr_t>(data) - reinterpret_cast<std::uintptr_t>(granules.data());
  if (offset >= sizeof granules) return std::free(data);
  Granule* block = &granules[offset / sizeof(Granule) - 1];
  std::fill_n(block, std::uint64_t{block->length}, Granule{});
}

}  // namespace

std::string contents() {
  std::size_t end = 0;
  for (std::size_t at = 0; at < used_end; at += std::max<std::uint64_t>(1, granules[at].length)) {
    if (granules[at].length != 0) end = at + granules[at].length;
  }
  return {reinterpret_cast<const char*>(granules.data()), end * sizeof(Granule)};
}

void restore(std::string_view contents) {
  std::fill_n(granules.begin(), used_end, Granule{});
  std::ranges::copy(contents, reinterpret_cast<char*>(granules.data()));
  used_end = contents.size() / sizeof(Granule);
}

Use::Use(bool is_used) : was_used_(std::exchange(is_in_use, is_used)) {}

Use::~Use() {
  is_in_use = was_used_;
}

}  // namespace parpath::arena

// Not inlined, or the compiler would pair malloc with delete and warn.
[[gnu::noinline]] void* operator new(std::size_t bytes) {
  void* data = parpath::arena::is_in_use ? parpath::arena::allocate(bytes) : std::malloc(bytes + 1);
  return data != nullptr ? data : throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* data) noexcept {
  parpath::arena::release(data);
}

[[gnu::noinline]] void operator delete(void* data, std::size_t /*bytes*/) noexcept {
  parpath::arena::release(data);
}
