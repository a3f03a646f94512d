#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/scenario/options/arguments.hpp"

namespace parpath {

/// One option, and the values that it takes in turn. A value is several words if the option is
/// repeated, and none if it is left out.
struct Sweep {
  using Value = std::vector<std::string>;

  const Option* option;
  std::vector<Value> values;
};

/// Options that change together.
struct StudyCase {
  std::string name;
  std::vector<Sweep> options;
};

/// What a paper says of the points that match `where`.
struct Published {
  std::string claim;
  std::string measure;
  std::map<std::string, std::string> where;
  std::optional<std::pair<double, double>> range;
};

/// docs/studies.md gives the format.
struct StudyFile {
  /// Each of `settings` is KEY=VALUE, and overrides the file.
  static StudyFile read(const std::filesystem::path& path,
                        const std::vector<std::string>& settings);

  std::filesystem::path folder;  ///< which the files that it names are relative to
  std::string title;
  std::string about;
  Command command = Command::run;
  std::uint32_t queries = 0;  ///< random ones; 0 leaves the places to the options
  bool is_one_to_all = false;
  std::uint32_t seed = 1;
  bool has_baseline = true;
  std::vector<Sweep> options;
  std::vector<StudyCase> cases;

  std::string x;
  std::string series;
  std::vector<std::string> charts{"query_speedup", "query_efficiency", "over_processing",
                                  "query_s"};
  std::vector<Published> published;
};

}  // namespace parpath
