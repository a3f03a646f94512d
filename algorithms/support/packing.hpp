// Plain values and arrays laid end to end in bytes. Arrays are read back in place, without a copy.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "algorithms/support/errors.hpp"

namespace parpath {

using Bytes = std::span<const std::byte>;

template <class T>
concept Plain = std::is_trivially_copyable_v<T>;

/// A struct that says what to pack, with `static auto fields(auto& self)` tying its members.
template <class T>
concept HasFields = requires(T value) { T::fields(value); };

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
  Packer() = default;
  /// Keeps nothing, but hands the bytes on as they come.
  explicit Packer(std::function<void(Bytes)> sink) : sink_(std::move(sink)) {}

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

  /// Any of: a plain value, a string, a vector of such, or a struct that lists its `fields()`.
  template <class T>
  void put_any(const T& value) {
    if constexpr (Plain<T>) {
      put(value);
    } else if constexpr (HasFields<T>) {
      std::apply([&](const auto&... field) { (put_any(field), ...); }, T::fields(value));
    } else if constexpr (Plain<typename T::value_type>) {
      put_array(value);
    } else {
      put<std::uint64_t>(value.size());
      for (const auto& item : value) put_any(item);
    }
  }

  Bytes bytes() const { return bytes_; }
  std::vector<std::byte> release() && { return std::move(bytes_); }

  void append(Bytes more);

 private:
  std::function<void(Bytes)> sink_;
  std::vector<std::byte> bytes_;
};

template <class T>
Packer packed(const T& value) {
  Packer out;
  out.put_any(value);
  return out;
}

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

  template <class T>
  T get_any() {
    T value;
    get_into(value);
    return value;
  }

  template <class T>
  void get_into(T& value) {
    if constexpr (Plain<T>) {
      value = get<T>();
    } else if constexpr (HasFields<T>) {
      std::apply([&](auto&... field) { (get_into(field), ...); }, T::fields(value));
    } else if constexpr (Plain<typename T::value_type>) {
      // Copied as bytes, since the items may need more alignment than packed data has.
      const auto count = get<std::uint64_t>();
      const std::byte* start = take(count, sizeof(typename T::value_type));
      value.resize(count);
      std::copy_n(start, std::span(value).size_bytes(), reinterpret_cast<std::byte*>(value.data()));
    } else {
      const auto count = get<std::uint64_t>();
      if (count > rest_.size()) throw run_failed("packed data ends early");
      value.resize(count);
      for (auto& item : value) get_into(item);
    }
  }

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
