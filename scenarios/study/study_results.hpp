#pragma once

#include <set>

#include "scenarios/study/run_store.hpp"
#include "scenarios/study/verdict.hpp"

namespace parpath {

/// The finished runs of a study, put together.
class StudyResults {
 public:
  StudyResults(const StudyFile& study, const StudyPlan& plan, const RunStore& store);

  /// What results.json holds, and study.js draws.
  const Json& json() const { return json_; }

  std::optional<Verdict> verdict() const;
  void add(const Verdict& verdict) { json_["verdict"] = verdict.json(); }

  /// Those of all the runs, each once.
  std::vector<std::string> notes() const;

  /// One row for each run.
  std::string csv() const;

  /// The means, and what was published.
  std::string text() const;

  /// The gravest of the runs'.
  ExitStatus status() const { return status_; }

 private:
  Json point_json(const StudyPoint& point, const StudyPlan& plan, const RunStore& store);
  Json claim_json(const Published& published) const;

  Json json_;
  std::set<int> models_;  ///< of the simulator, that made its runs
  ExitStatus status_ = ExitStatus::done;
};

}  // namespace parpath
