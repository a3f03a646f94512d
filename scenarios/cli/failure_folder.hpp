#pragma once

#include <filesystem>

#include "scenarios/scenario/options/arguments.hpp"

namespace parpath {

inline const Option failures_option{
    .name = "out", .value_name = "DIR", .help = "For replay files", .usual = "parpath-failures"};

/// Where explore and model-check put replay files. It is made only if there is one to put in it.
class FailureFolder {
 public:
  /// Refuses one that cannot be written.
  explicit FailureFolder(const Arguments& given);

  /// Under a name that no other file has, which it gives.
  std::string save(const std::string& text, std::string_view kind) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace parpath
