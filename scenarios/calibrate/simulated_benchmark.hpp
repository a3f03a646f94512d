#pragma once

#include "scenarios/calibrate/benchmark_file.hpp"
#include "scenarios/launch/result.hpp"
#include "scenarios/scenario/options/arguments.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

struct SimulatedBenchmark {
  /// On the machine that `machine` gives, by our own program under `exec`. The sizes rise.
  static SimulatedBenchmark run(Benchmark benchmark, const std::vector<double>& sizes,
                                Arguments machine, const Installation& installation);

  Curve times;
  PlatformSize platform;
};

/// Two ranks of `machine`, on one node or on two.
Arguments pair_on(Arguments machine, bool is_within_node);

}  // namespace parpath
