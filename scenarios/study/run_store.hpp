#pragma once

#include "algorithms/job/files.hpp"
#include "scenarios/study/study_plan.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {

/// Raised by a release that times new runs differently. Runs that state none were made with 1.
constexpr int simulator_model = 4;

/// The finished runs of a study, a file each. A file appears whole or not at all, so a kill loses
/// only the runs that were under way, and shards need no lock.
class RunStore {
 public:
  explicit RunStore(const std::filesystem::path& out) : folder_(out / "runs") {}

  const std::filesystem::path& folder() const { return folder_; }

  void keep(const StudyRun& run, ExitStatus status, Json record) const {
    record["format"] = format;
    record["status"] = status;
    write_file(file_of(run), one_line(record));
  }

  void keep_failure(const StudyRun& run, ExitStatus status, const std::string& cause) const {
    keep(run, status, {{"error", cause}});
  }

  /// Empty if it has not been run, or its file is not one of ours.
  std::optional<Json> find(const StudyRun& run) const {
    if (!exists(file_of(run))) return std::nullopt;
    const Json record = Json::parse(MappedFile(file_of(run)).text(), nullptr, false);
    return record.is_object() && record.value("format", 0) == format ? std::optional(record)
                                                                     : std::nullopt;
  }

  /// A run that failed is tried again, as the cause may have been mended.
  bool is_finished(const StudyRun& run) const {
    const auto record = find(run);
    return record && record->contains("measures");
  }

 private:
  static constexpr int format = 1;

  std::filesystem::path file_of(const StudyRun& run) const {
    return folder_ / (run.name + ".json");
  }

  std::filesystem::path folder_;
};

}  // namespace parpath
