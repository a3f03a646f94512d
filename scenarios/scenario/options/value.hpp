#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "algorithms/support/errors.hpp"

namespace parpath {

/// One value of an option. Each way to read it gives an error that says what it may be.
struct Value {
  std::uint32_t whole_number(std::uint32_t least, std::uint32_t most = UINT32_MAX) const;
  double positive_number() const;
  double number_within(double least, double most) const;
  double seconds() const;

  /// The place of the value among `names`, in any letter case.
  std::size_t place_among(std::span<const std::string_view> names) const;

  template <class Enum>
  Enum one_of(std::span<const std::string_view> names) const {
    return static_cast<Enum>(place_among(names));
  }

  Error expected(std::string_view what) const {
    return bad_input("{} {}: expected {}", option, text, what);
  }

  std::string option;  ///< as it is typed
  std::string text;
};

}  // namespace parpath
