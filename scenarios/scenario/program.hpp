// The user's own MPI program, and how it is started.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace parpath {

struct ProgramOptions {
  /// The program, and its standard input if it has one.
  std::vector<std::filesystem::path> named_files() const {
    return input.empty() ? std::vector{file} : std::vector{file, input};
  }

  /// It may read these, or write them.
  std::vector<std::filesystem::path> files_among_arguments() const {
    std::vector<std::filesystem::path> files;
    std::error_code ignored;
    for (std::size_t i = 1; i < command.size(); ++i) {
      if (is_regular_file(directory / command[i], ignored)) files.push_back(directory / command[i]);
    }
    return files;
  }

  std::vector<std::string> command;  ///< as it was typed
  std::string check;

  // These are absolute.
  std::filesystem::path file;
  std::filesystem::path directory;
  std::filesystem::path input;
};

}  // namespace parpath
