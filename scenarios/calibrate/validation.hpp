#pragma once

#include <string>
#include <vector>

#include "native/launcher.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

/// One quantity of one scenario.
struct Prediction {
  /// As a share of the native figure.
  double error() const { return simulated == native ? 0 : simulated / native - 1; }

  double simulated;
  double native;  ///< the median of the rounds, unless said otherwise
  double spread;  ///< the range of their middle half, as a share of that
};

struct Comparison {
  std::string scenario;
  int ranks;
  Prediction time_s;
  Prediction best_time_s;  ///< against the quickest round, as calibration takes the quickest
  Prediction processed;
  Prediction messages;
};

struct ValidationPlan {
  std::string platform;
  Transport transport;
  std::string roads;  ///< a network in place of the generated one, or empty
  std::string only;   ///< a part of the names of the scenarios to run, or empty
  std::vector<int> rank_counts;
  int rounds;
};

/// Runs each scenario natively and in the simulator. None has an input of the calibration's.
std::vector<Comparison> compare_with_native(const ValidationPlan& plan,
                                            const Installation& installation);

}  // namespace parpath
