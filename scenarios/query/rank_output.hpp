#pragma once

#include <fstream>
#include <span>

#include "algorithms/job/job_folder.hpp"
#include "scenarios/support/interruption.hpp"

namespace parpath {

/// Reads back what a rank wrote to its Outlet. A rank that wrote nothing has left no file.
class RankOutput {
 public:
  RankOutput(const JobFolder& folder, Rank rank)
      : file_(folder.output_of(rank), std::ios::binary) {}

  /// False at the end.
  template <Plain T>
  bool read(std::span<T> values) {
    throw_if_interrupted();
    file_.read(reinterpret_cast<char*>(values.data()),
               static_cast<std::streamsize>(values.size_bytes()));
    if (file_.bad() || (!file_ && file_.gcount() > 0))
      throw run_failed("a rank's output ends early");
    return !file_.fail();
  }

 private:
  std::ifstream file_;
};

}  // namespace parpath
