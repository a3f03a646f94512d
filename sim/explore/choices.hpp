// A receive or a probe from any source chooses among messages. Those choices are where a program's
// runs part ways, so schedules are aimed at them.
#pragma once

#include <optional>
#include <vector>

#include "sim/protocol/observation.hpp"

namespace parpath {

/// Each is `schedule`, under which `seen` was observed with its events, and the delays that let
/// another sender's message come first at one choice. There are at most `most`.
std::vector<Schedule> schedules_for_other_choices(const Schedule& schedule, const Observation& seen,
                                                  std::size_t most, std::uint64_t seed);

/// Equal for runs in which every choice fell alike.
std::uint64_t hash_of_choices(const Observation& seen);

struct ChangedChoice {
  Event now;  ///< both are receipts
  Event undisturbed;
};

std::optional<ChangedChoice> first_changed_choice(const Observation& undisturbed,
                                                  const Observation& seen);

}  // namespace parpath
