#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace parpath {

enum class ExitStatus { done = 0, wrong_answer = 1, bad_input = 2, run_failed = 3 };

/// A failure with a message fit for the user and the status that the program ends with.
class Error : public std::runtime_error {
 public:
  Error(ExitStatus status, const std::string& message)
      : std::runtime_error(message), status_(status) {}

  ExitStatus status() const { return status_; }

 private:
  ExitStatus status_;
};

template <class... Args>
Error bad_input(fmt::format_string<Args...> text, Args&&... args) {
  return {ExitStatus::bad_input, fmt::format(text, std::forward<Args>(args)...)};
}

template <class... Args>
Error run_failed(fmt::format_string<Args...> text, Args&&... args) {
  return {ExitStatus::run_failed, fmt::format(text, std::forward<Args>(args)...)};
}

/// States an invariant. It is checked in every build.
inline void ensure(bool holds, const char* invariant) {
  if (!holds) [[unlikely]] {
    throw Error(ExitStatus::wrong_answer, std::string("broken invariant: ") + invariant);
  }
}

/// Prints the exception being handled as one line on stderr, and gives the status to exit with.
ExitStatus report_current_exception(const char* prefix);

}  // namespace parpath
