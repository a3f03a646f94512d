#pragma once

#include <cstdio>
#include <filesystem>
#include <string>

namespace parpath::test {

inline std::string shared_file(const std::string& name) {
  return PARPATH_SOURCE_FOLDER "/../shared/data/" + name;
}

/// Says so, in words that make CTest report the tests as skipped, if the public data is not there.
inline bool lacks_shared_data() {
  if (std::filesystem::exists(shared_file(""))) return false;
  std::puts("SKIPPED: this test needs ../shared/data");
  return true;
}

}  // namespace parpath::test
