#pragma once

#include <filesystem>

#include "scenarios/support/interruption.hpp"

namespace parpath {

/// A private temporary folder that is removed at the end, also after Ctrl-C.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  InterruptionGuard guard_;
  std::filesystem::path path_;
};

}  // namespace parpath
