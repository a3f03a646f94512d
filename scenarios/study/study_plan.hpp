#pragma once

#include <map>

#include "scenarios/study/study_file.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

/// One run. Points that need the same, as they do of baselines, share it.
struct StudyRun {
  Arguments arguments;
  std::string name;        ///< a hash of all that decides its result, its files' contents too
  std::string input_name;  ///< the same for runs that can share a loaded input
};

/// One combination of the swept values.
struct StudyPoint {
  struct Query {
    std::size_t run;
    std::optional<std::size_t> baseline;
  };

  std::map<std::string, std::string> at;  ///< each option's value as the file has it, and the case
  bool is_weak = false;
  std::vector<Query> queries;
};

struct StudyPlan {
  static StudyPlan of(const StudyFile& study, const Installation& installation);

  std::vector<std::string> swept;  ///< the keys that differ between points
  std::vector<StudyPoint> points;
  std::vector<StudyRun> runs;
  std::vector<std::filesystem::path> inputs;  ///< every file that a run reads
};

}  // namespace parpath
