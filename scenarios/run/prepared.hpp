#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/partition/terrain_partition.hpp"
#include "platforms/platform_file.hpp"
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
  const Query& query() const { return task_.query; }
  const std::vector<std::string>& notes() const { return terrain_.notes; }
  double seconds_taken() const { return seconds_taken_; }
  InputFacts input_facts() const;
  PartitionFacts partition_facts() const;

  Job job() const;
  Job job_for_one_rank() const;

  NodeNumbering numbering(Rank rank) const { return partition_.numbering(rank); }
  ResolvedPlace locate(GlobalNode node) const;
  Box extent() const { return bounding_box(terrain_.map_points); }

  Verification verify(const std::vector<RankReport>& reports) const;

 private:
  Stopwatch stopwatch_;
  const Scenario& scenario_;
  PlatformFile platform_;
  Terrain terrain_;
  SteinerTerrain graph_;
  Tiling tiling_;
  TerrainPartition partition_;
  Task task_;
  double seconds_taken_ = stopwatch_.seconds();
};

}  // namespace parpath
