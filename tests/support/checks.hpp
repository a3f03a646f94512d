#pragma once

#include <doctest/doctest.h>

#include <optional>
#include <stdexcept>
#include <string>

#include "algorithms/support/errors.hpp"

namespace parpath::test {

/// Relative only: doctest's own also allows an absolute error, which would swallow microseconds.
inline doctest::Approx near(double value, double tolerance = 1e-9) {
  return doctest::Approx(value).epsilon(tolerance).scale(1e-300);
}

template <class T>
T present(const std::optional<T>& value) {
  if (!value) throw std::logic_error("a value that should be there is not");
  return *value;
}

inline void check_says(const std::string& text, const std::string& part) {
  CHECK_MESSAGE(text.find(part) != std::string::npos, "'", text, "' lacks '", part, "'");
}

/// Checks that `action` refuses its input, in words that include `part`.
template <class Action>
void check_refused(Action action, const std::string& part) {
  try {
    action();
    FAIL_CHECK("accepted, but should have been refused with: ", part);
  } catch (const Error& error) {
    CHECK(error.status() == ExitStatus::bad_input);
    check_says(error.what(), part);
  }
}

}  // namespace parpath::test
