// Plain values and arrays laid end to end in bytes. Arrays are read back in place, without a copy.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "algorithms/support/errors.hpp"

namespace parpath {

using Bytes = std::span<const std::byte>;

template <class T>
concept Plain = std::is_trivially_copyable_v<T>;

template <Plain T>
Bytes bytes_of(const T& value) {
  return std::as_bytes(std::span(&value, 1));
}

/// Every item starts on such a boundary, so that arrays can be used where they lie.
constexpr std::size_t packed_alignment = 8;

constexpr std::size_t packed_size(std::size_t size) {
  return (size + packed_alignment - 1) / packed_alignment * packed_alignment;
}

class Packer {
 public:
  template <Plain T>
  void put(const T& value) {
    append(bytes_of(value));
  }

  template <class Range>
  void put_array(const Range& values) {
    const std::span view(values);
    static_assert(Plain<typename decltype(view)::value_type>);
    put<std::uint64_t>(view.size());
    append(std::as_bytes(view));
  }

  Bytes bytes() const { return bytes_; }

 private:
  void append(Bytes more) {
    bytes_.insert(bytes_.end(), more.begin(), more.end());
    bytes_.resize(packed_size(bytes_.size()));
  }

  std::vector<std::byte> bytes_;
};

/// Reads what a Packer wrote, in the same order. The bytes must outlive the arrays that it gives.
class Unpacker {
 public:
  explicit Unpacker(Bytes bytes) : rest_(bytes) {}

  template <Plain T>
  T get() {
    T value;
    std::memcpy(&value, take(1, sizeof(T)), sizeof(T));
    return value;
  }

  template <Plain T>
  std::span<const T> get_array() {
    const auto count = get<std::uint64_t>();
    return {reinterpret_cast<const T*>(take(count, sizeof(T))), count};
  }

  template <Plain T>
  std::vector<T> get_vector() {
    const auto values = get_array<T>();
    return {values.begin(), values.end()};
  }

  std::string get_string() {
    const auto letters = get_array<char>();
    return {letters.begin(), letters.end()};
  }

  bool at_end() const { return rest_.empty(); }

 private:
  const std::byte* take(std::size_t count, std::size_t size) {
    if (count > rest_.size() / size || packed_size(count * size) > rest_.size()) {
      throw run_failed("packed data ends early");
    }
    const std::byte* start = rest_.data();
    rest_ = rest_.subspan(packed_size(count * size));
    return start;
  }

  Bytes rest_;
};

}  // namespace parpath
