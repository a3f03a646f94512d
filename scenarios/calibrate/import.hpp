#pragma once

#include "platforms/cluster.hpp"
#include "scenarios/calibrate/benchmark_file.hpp"

namespace parpath {

/// A cluster from the output of its point-to-point benchmarks.
struct Import {
  static Import of(const std::vector<std::filesystem::path>& files, Rank nodes, Rank cores);

  Cluster cluster;
  std::vector<std::string> notes;
};

}  // namespace parpath
