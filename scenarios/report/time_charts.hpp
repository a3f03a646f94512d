// The data of a report's charts of time, which any run has.
#pragma once

#include "scenarios/query/measurements.hpp"
#include "scenarios/support/json.hpp"
#include "sim/protocol/trace.hpp"

namespace parpath {

/// Every nth, so that at most `most` are left.
template <class T>
std::vector<T> at_most(std::size_t most, const std::vector<T>& all) {
  std::vector<T> some;
  for (std::size_t i = 0; i < all.size(); i += (all.size() - 1) / most + 1) some.push_back(all[i]);
  return some;
}

Json timeline_json(const Trace& trace, Time end);
Json splits_json(const std::vector<RankMeasures>& ranks);

}  // namespace parpath
