#pragma once

#include <string>
#include <string_view>

#include "algorithms/job/files.hpp"
#include "scenarios/support/installation.hpp"
#include "scenarios/support/scratch_folder.hpp"

namespace parpath::test {

inline Installation built() {
  return {PARPATH_BUILD_FOLDER};
}

/// A place for a test's own files.
class TestFolder {
 public:
  std::string path(const std::string& name = "") const { return scratch_.path() / name; }

  std::string write(const std::string& name, std::string_view contents) const {
    write_file(path(name), contents);
    return path(name);
  }

 private:
  ScratchFolder scratch_;
};

}  // namespace parpath::test
