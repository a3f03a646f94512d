// Predictions against the published benchmarks of real clusters.
#pragma once

#include "scenarios/calibrate/benchmark_file.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

struct PublishedComparison {
  bool is_fitted() const {
    return benchmark == Benchmark::latency || benchmark == Benchmark::bandwidth;
  }

  /// For each size: simulated over measured, less 1.
  std::vector<double> errors() const;

  Benchmark benchmark;
  int nodes;
  int ranks;
  Curve measured;
  Curve simulated;
};

struct PublishedCluster {
  std::string name;
  std::vector<PublishedComparison> comparisons;
};

/// Each folder in `folder` is a cluster. Its platform is made from its point-to-point files alone.
/// A collective's file is named as osu_allreduce.2nodes.64ranks.txt is.
std::vector<PublishedCluster> compare_with_published(const std::filesystem::path& folder,
                                                     std::string_view only,
                                                     const Installation& installation);

}  // namespace parpath
