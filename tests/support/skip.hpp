#pragma once

#include <cstdio>

namespace parpath::test {

/// If `is_lacking`, says what in words that make CTest report a skip. That would hide the other
/// tests of its run, so such a test is in a doctest suite named needs-SOMETHING, which runs apart.
inline bool skips_without(const char* precondition, bool is_lacking) {
  if (is_lacking) std::printf("SKIPPED: this test needs %s\n", precondition);
  return is_lacking;
}

}  // namespace parpath::test
