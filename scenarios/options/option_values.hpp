// The value of one option, or an error that says what it may be.
#pragma once

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <span>
#include <string>

#include "algorithms/support/errors.hpp"
#include "algorithms/support/numbers.hpp"
#include "algorithms/support/text.hpp"

namespace parpath {

/// `usual` if the option was not given.
inline std::uint32_t whole_number(std::string_view option, const std::string& text,
                                  std::uint32_t usual, std::uint32_t least,
                                  std::uint32_t most = UINT32_MAX) {
  if (text.empty()) return usual;
  const auto number = parse_number<std::uint32_t>(text);
  if (!number || *number < least || *number > most) {
    throw bad_input("{} {}: expected a whole number from {} to {}", option, text, least, most);
  }
  return *number;
}

inline double positive_number(std::string_view option, const std::string& text) {
  const auto number = parse_number<double>(text);
  if (!number || !std::isfinite(*number) || *number <= 0) {
    throw bad_input("{} {}: expected a number above 0", option, text);
  }
  return *number;
}

inline double number_within(std::string_view option, const std::string& text, double least,
                            double most) {
  const auto number = parse_number<double>(text);
  if (!number || std::isnan(*number) || *number < least || *number > most)
    throw bad_input("{} {}: expected a number from {:g} to {:g}", option, text, least, most);
  return *number + 0.0;  // Adding 0 turns -0 into 0.
}

/// In seconds.
inline double duration(std::string_view option, const std::string& text) {
  const auto seconds = parse_seconds(text);
  if (!seconds)
    throw bad_input("{} {}: expected seconds, or a time such as 50us or 5min", option, text);
  return *seconds;
}

/// The place of the value among `names`; 0 if the option was not given.
inline std::size_t choice(std::string_view option, const std::string& text,
                          std::span<const std::string_view> names) {
  if (text.empty()) return 0;
  const auto found = std::ranges::find(names, lower_case(text));
  if (found == names.end()) {
    throw bad_input("{} {}: choose from {}", option, text, fmt::join(names, ", "));
  }
  return found - names.begin();
}

}  // namespace parpath
