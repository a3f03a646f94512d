#pragma once

#include "scenarios/support/installation.hpp"

namespace parpath {

/// What the user's own program pays for its work, in seconds.
struct BlockPrices {
  /// Fits the two to some typical loops, for the least relative error.
  static BlockPrices measure(const Installation& installation, int rounds);

  double block_s = 0;
  double misprediction_s = 0;
};

}  // namespace parpath
