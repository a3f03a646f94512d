#pragma once

#include <memory>

#include "platforms/platform_file.hpp"
#include "scenarios/input/input.hpp"
#include "scenarios/run/job.hpp"
#include "scenarios/run/result.hpp"
#include "scenarios/run/scenario.hpp"
#include "scenarios/system/installation.hpp"
#include "scenarios/system/stopwatch.hpp"

namespace parpath {

/// A scenario's input, loaded and shared out among its ranks.
class Prepared {
 public:
  /// A bad platform is refused first, before any input is read.
  Prepared(const Scenario& scenario, const Installation& installation);

  const Scenario& scenario() const { return scenario_; }
  const PlatformFile& platform() const { return platform_; }
  const Input& input() const { return *input_; }
  const Partition& partition() const { return *partition_; }
  const PartitionFacts& partition_facts() const { return partition_facts_; }
  const Query& query() const { return task_.query; }
  double seconds_taken() const { return seconds_taken_; }

  Job job() const;
  Job job_for_one_rank() const;

  Verification verify(const std::vector<RankReport>& reports) const;

 private:
  Stopwatch stopwatch_;
  const Scenario& scenario_;
  PlatformFile platform_;
  std::unique_ptr<Input> input_;
  std::unique_ptr<Partition> partition_;
  PartitionFacts partition_facts_;
  Task task_;
  double seconds_taken_;
};

}  // namespace parpath
