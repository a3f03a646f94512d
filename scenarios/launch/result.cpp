#include "scenarios/launch/result.hpp"

#include <algorithm>

namespace parpath {

Baseline::Baseline(const Measurements& one_rank, const Measurements& parallel)
    : time_s(one_rank.time_s),
      processed(one_rank.total().processed),
      speedup(parallel.time_s > 0 ? one_rank.time_s / parallel.time_s : 1),
      efficiency(speedup / static_cast<double>(parallel.ranks.size())),
      over_processing(
          processed > 0
              ? static_cast<double>(parallel.total().processed) / static_cast<double>(processed) - 1
              : 0),
      query_s(one_rank.query_s()),
      query_speedup(parallel.query_s() > 0 ? query_s / parallel.query_s() : 1),
      query_efficiency(query_speedup / static_cast<double>(parallel.ranks.size())) {}

Waste Simulated::total_waste() const {
  Waste total;
  for (const Waste& rank : observation.waste_of_rank) total.add(rank);
  return total;
}

std::optional<double> Simulated::detection_delay_s() const {
  const auto& declaration = observation.declaration;
  if (!declaration || declaration->was_early || declaration->quiet_since > declaration->time)
    return std::nullopt;
  return in_seconds(declaration->time - declaration->quiet_since);
}

std::optional<std::string> Result::fault() const {
  if (simulated && simulated->observation.failure != Failure::none) {
    return fmt::format("the observer found a failure: {}", name_of(simulated->observation.failure));
  }
  const auto& verification = findings.verification;
  if (verification && verification->fault) return "wrong answer: " + *verification->fault;
  return std::nullopt;
}

}  // namespace parpath
