#pragma once

#include <cstdint>
#include <vector>

#include "sim/protocol/observation.hpp"

namespace parpath {

/// The messages of a run that a delay could matter to: those of the search and its ending, in the
/// order sent; or the steps of its threads. The observation must list its events.
std::vector<Envelope> messages_worth_delaying(const Observation& observation);

/// Makes a schedule of a seed, at the scale of the undisturbed run and on the links that it used.
class ScheduleMaker {
 public:
  explicit ScheduleMaker(const Observation& undisturbed);

  /// Seed 0 gives the empty schedule.
  Schedule from_seed(std::uint64_t seed) const;

 private:
  std::vector<MessageName> last_of_each_series_;  ///< one for each sender, receiver and tag
  Rank rank_count_;
  Time duration_;
  bool is_of_program_ = false;
  Time transit_{1};  ///< of a typical message
};

}  // namespace parpath
