#pragma once

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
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

/// A time that is not negative, in seconds or with a unit: "2.5ms".
inline std::optional<double> parse_seconds(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, double>, 8> units{{{"ms", 1e-3},
                                                                      {"us", 1e-6},
                                                                      {"ns", 1e-9},
                                                                      {"ps", 1e-12},
                                                                      {"s", 1},
                                                                      {"min", 60},
                                                                      {"h", 3600},
                                                                      {"", 1}}};
  const auto& [unit, scale] =
      *std::ranges::find_if(units, [&](const auto& entry) { return text.ends_with(entry.first); });
  const auto number = parse_number<double>(text.substr(0, text.size() - unit.size()));
  if (!number || !std::isfinite(*number) || *number < 0) return std::nullopt;
  return *number * scale;
}

}  // namespace parpath
