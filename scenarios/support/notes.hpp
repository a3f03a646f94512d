#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

namespace parpath {

/// A note says what was assumed or repaired. It goes to stderr, apart from the result.
inline void print_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) fmt::print(stderr, "note: {}\n", note);
}

}  // namespace parpath
