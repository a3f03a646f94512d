// The value of one option, or an error that says what it may be.
#pragma once

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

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

/// The place of the value among `names`; 0 if the option was not given.
inline std::size_t choice(std::string_view option, const std::string& text,
                          const std::vector<std::string_view>& names) {
  if (text.empty()) return 0;
  const auto found = std::ranges::find(names, lower_case(text));
  if (found == names.end()) {
    throw bad_input("{} {}: choose from {}", option, text, fmt::join(names, ", "));
  }
  return found - names.begin();
}

}  // namespace parpath
