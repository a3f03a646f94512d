#pragma once

#include <filesystem>
#include <string>

#include "tests/support/skip.hpp"

namespace parpath::test {

inline std::string shared_file(const std::string& name) {
  return PARPATH_SOURCE_FOLDER "/../shared/data/" + name;
}

inline bool lacks_shared_data() {
  return skips_without("../shared/data", !std::filesystem::exists(shared_file("")));
}

}  // namespace parpath::test
