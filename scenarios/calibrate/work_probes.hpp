#pragma once

#include <vector>

#include "scenarios/calibrate/price_fit.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

struct WorkTimes {
  std::vector<TimedWork> timings;  ///< each the mean of its rounds
  double noise = 0;                ///< the typical spread of a probe's rounds
  double crowding = 1;             ///< how many times longer work takes when every core is busy
};

/// Times every kernel on one rank, on generated inputs of several sizes. `quick` leaves out the
/// large ones. Without `in_workers` all run in this process, whose vector code may be off.
WorkTimes probe_work(const Installation& installation, bool quick, bool in_workers);

}  // namespace parpath
