#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/launch/replay/settings_json.hpp"
#include "scenarios/query/prepared.hpp"

namespace parpath {

/// All that is needed to run one execution again, but for the input itself. docs/debugging.md gives
/// the format.
struct ReplayFile {
  /// The schedule and the recording are the caller's to add.
  static ReplayFile of(const Arguments& arguments, const Prepared& prepared);

  static ReplayFile of(Arguments arguments, const ProgramScenario& scenario,
                       const PlatformFile& platform);

  /// Refuses a file that is damaged, or whose input has changed.
  static ReplayFile read(const std::filesystem::path& path, const Installation& installation,
                         bool will_be_verified = false);

  std::string text() const;
  Scenario scenario(const Installation& installation) const;
  ProgramScenario program_scenario(const Installation& installation) const;

  Arguments arguments;
  std::vector<std::string> checksums;  ///< of the input's named files, in their order
  /// Of its other files, if they are known.
  std::optional<std::vector<std::string>> companion_checksums;
  RunSettings settings;
  std::string platform_xml;
  Schedule schedule;
  std::vector<RankRecording> recording;
  std::optional<std::string> failure;  ///< what was seen, if an observer saw the run
};

}  // namespace parpath
