#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <utility>

#include "algorithms/job/files.hpp"
#include "algorithms/runtime/outlet.hpp"
#include "algorithms/runtime/work.hpp"
#include "algorithms/support/ids.hpp"

namespace parpath {

/// Marks the line of a worker's log that says why it failed.
constexpr const char* worker_error_prefix = "parpath worker: ";

/// The files through which the program and its workers talk. They last for one run only.
class JobFolder {
 public:
  explicit JobFolder(std::filesystem::path root) : root_(std::move(root)) {}

  const std::filesystem::path& root() const { return root_; }
  std::filesystem::path problem() const { return root_ / "problem"; }
  std::filesystem::path platform() const { return root_ / "platform.xml"; }
  std::filesystem::path alterations() const { return root_ / "alterations"; }
  std::filesystem::path platform_size() const { return root_ / "platform-size"; }
  std::filesystem::path work_counts() const { return root_ / "work"; }

  std::filesystem::path stamp() const { return root_ / "stamp"; }
  std::filesystem::path log() const { return root_ / "log"; }
  std::filesystem::path request() const { return root_ / "request"; }

  std::filesystem::path stop_sign() const { return root_ / "stop"; }
  std::filesystem::path output_of(Rank rank) const {
    return root_ / fmt::format("output-{}", rank);
  }
  Outlet outlet_of(Rank rank) const { return {output_of(rank), stop_sign()}; }

  // Of the user's own program. Each rank loads a copy, and so has its own globals.
  std::filesystem::path program_of(Rank rank) const {
    return root_ / fmt::format("program-{}", rank);
  }
  std::filesystem::path program_output() const { return root_ / "stdout"; }
  std::filesystem::path program_errors() const { return root_ / "stderr"; }

  // Of native ranks. A rank records if it finds its file there.
  std::filesystem::path report_of(Rank rank) const {
    return root_ / fmt::format("report-{}", rank);
  }
  std::filesystem::path recording_of(Rank rank) const {
    return root_ / fmt::format("recording-{}", rank);
  }

 private:
  std::filesystem::path root_;
};

/// The ranks count their work straight into this file, where the progress bar reads it.
class SharedWorkCounts {
 public:
  explicit SharedWorkCounts(const JobFolder& folder)
      : file_(folder.work_counts(), MappedFile::Access::shared_write) {}

  std::span<WorkCounts> of_ranks() const {
    return {reinterpret_cast<WorkCounts*>(file_.bytes().data()),
            file_.bytes().size() / sizeof(WorkCounts)};
  }

 private:
  MappedFile file_;
};

}  // namespace parpath
