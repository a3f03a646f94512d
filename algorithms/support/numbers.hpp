#pragma once

#include <fast_float/fast_float.h>

#include <charconv>
#include <concepts>
#include <optional>
#include <string_view>

namespace parpath {

/// The number that is the whole of `text`, in any locale. Reals include "nan" and "inf".
template <class Number>
std::optional<Number> parse_number(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  const char* end = text.data() + text.size();
  Number value{};
  const auto read = [&] {
    if constexpr (std::floating_point<Number>) {
      return fast_float::from_chars(text.data(), end, value);
    } else {
      return std::from_chars(text.data(), end, value);
    }
  }();
  return read.ec == std::errc{} && read.ptr == end ? std::optional(value) : std::nullopt;
}

}  // namespace parpath
