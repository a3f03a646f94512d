// The user's own MPI program, and how it is started.
#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include "algorithms/support/ids.hpp"

namespace parpath {

struct ProgramOptions {
  /// The command of some consecutive ranks.
  struct Part {
    Rank rank_count = 0;  ///< 0 until the part that takes the rest has been given it
    std::vector<std::string> command;
    std::filesystem::path file{};  ///< absolute
  };

  /// One, unless the words begin with -n, as in mpirun's `-n 1 ./master : -n 7 ./worker`.
  static std::vector<Part> parts_of(const std::vector<std::string>& words);

  /// Gives a part without -n the ranks that the others leave.
  void share_out(Rank rank_count);

  /// The programs, and the standard input if there is one.
  std::vector<std::filesystem::path> named_files() const;

  /// It may read these, or write them.
  std::vector<std::filesystem::path> files_among_arguments() const;

  std::vector<std::string> command;  ///< as it was typed
  std::vector<Part> parts;
  std::string check;

  // These are absolute.
  std::filesystem::path directory;
  std::filesystem::path input;
};

}  // namespace parpath
